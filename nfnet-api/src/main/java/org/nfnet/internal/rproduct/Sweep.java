package org.nfnet.internal.rproduct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Operation;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.Matrices;

/**
 * Some columns of Q, the matrix with U†cU = Qc, or of its inverse R. The adjoint undoes the steps
 * one by one and stores none, so its memory does not grow with depth.
 */
public final class Sweep {
  /** Which matrix the columns belong to. */
  public enum Direction {
    /** Columns of Q: where input modes go. */
    FORWARD,
    /** Columns of R, which are rows of Q: where measured modes come from. */
    BACKWARD
  }

  private final List<SweepStep> steps = new ArrayList<>();
  private final int rows;
  private final int[] majoranas;

  /** Plans the columns of these Majoranas; rows past the circuit's 2n stay as they start. */
  public Sweep(Circuit circuit, Direction direction, int rows, int[] majoranas) {
    this.rows = rows;
    this.majoranas = majoranas;
    boolean inverse = direction == Direction.BACKWARD;
    List<Gate> run = new ArrayList<>();
    int position = 0;
    for (Operation operation : circuit.operations()) {
      if (operation instanceof Gate gate) {
        run.add(gate);
      } else if (!operation.terms().isEmpty()) {
        Evolution evolution = (Evolution) operation;
        TermList terms =
            new TermList(
                evolution.terms(), endRun(run, position, inverse), evolution.time(), inverse);
        steps.add(new EvolutionStep(terms));
        position = terms.end();
      }
    }
    endRun(run, position, inverse);
    if (inverse) {
      Collections.reverse(steps);
    }
  }

  /** Plans the whole matrix. */
  public static Sweep whole(Circuit circuit, Direction direction) {
    int size = 2 * circuit.qubits();
    return new Sweep(circuit, direction, size, IntStream.range(0, size).toArray());
  }

  private int endRun(List<Gate> run, int position, boolean inverse) {
    if (run.isEmpty()) {
      return position;
    }
    TermList gates = new TermList(run, position, 1, inverse);
    steps.add(new GateStep(gates));
    run.clear();
    return gates.end();
  }

  /** The most entries held at once, for one parameter vector. */
  public double entries(Pass pass) {
    double working = 0;
    for (SweepStep step : steps) {
      working = Math.max(working, step.workingEntries(majoranas.length, pass));
    }
    return working + pass.choose(1, 2) * rows * majoranas.length;
  }

  /** About how far rounding moves the columns, in norm, for each of the job's vectors. */
  public double[] noise(Job job) {
    return job.parameters().stream()
        .mapToDouble(
            vector -> {
              double[] byMode = new double[rows / 2];
              steps.forEach(step -> step.addRounding(vector, byMode));
              return Math.ulp(1.0) * (1 + Arrays.stream(byMode).max().orElse(0));
            })
        .toArray();
  }

  /** Hands over the columns of as many vectors at a time as fit, with the first one's number. */
  public void forEachBatch(Job job, ObjIntConsumer<Matrices> reader) {
    job.forEachSlice(
        entries(Pass.FORWARD),
        (slice, first) -> {
          try (Scope scope = new Scope(job)) {
            reader.accept(columns(slice, scope), first);
          }
        });
  }

  /**
   * Lets the reader of one vector's columns add to their adjoints, and takes those to the gates.
   */
  public void differentiate(Job job, BiConsumer<Matrices, Matrices> reader, double[] gradient) {
    try (Scope scope = new Scope(job)) {
      Matrices columns = columns(job, scope);
      Matrices adjoints = scope.zerosLike(columns);
      reader.accept(columns, adjoints);
      adjoint(job, columns, adjoints, gradient);
    }
  }

  /** The columns for each of the job's parameter vectors; the scope owns them. */
  public Matrices columns(Job job, Scope scope) {
    Matrices columns =
        scope.own(job.kernels().rProduct().unitColumns(job.count(), rows, majoranas));
    apply(job, columns);
    return columns;
  }

  /** Takes any columns through the steps. */
  public void apply(Job job, Matrices columns) {
    for (SweepStep step : steps) {
      Job.checkInterrupt();
      step.apply(job, columns);
    }
  }

  /** The columns on the host, row by row. */
  public double[] download(Job job) {
    try (Scope scope = new Scope(job)) {
      return job.kernels().storage().download(columns(job, scope));
    }
  }

  /** Adds to the gradient of a job with one vector. It uses up the columns and their adjoints. */
  public void adjoint(Job job, Matrices columns, Matrices adjoints, double[] gradient) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      Job.checkInterrupt();
      steps.get(i).adjoint(job, columns, adjoints, gradient);
    }
  }
}
