package org.nfnet.internal.vector;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.kernel.VectorKernel;
import org.nfnet.kernel.VectorKernel.Plane;
import org.nfnet.kernel.VectorKernel.Turn;

/**
 * One pass of unitary steps and projections over a state vector, and the way back for a gradient.
 */
final class Run implements AutoCloseable {
  private final Itinerary itinerary;
  private final double[] vector;
  private final Pass pass;
  private final Basis basis;
  private final BitSet tilted;
  private final Register ket;
  private final Deque<Undo> tape = new ArrayDeque<>();
  private final List<Register> checkpoints = new ArrayList<>();
  private UnaryOperator<double[]> rounding = UnaryOperator.identity();
  private double logProbability;

  /**
   * Takes the state and its adjoint to before one step, and adds that step's part of the gradient.
   */
  private interface Undo {
    void run(Register bra, double[] gradient);
  }

  /** For a job with one vector. */
  Run(Itinerary itinerary, Job job, Pass pass) {
    this.itinerary = itinerary;
    this.pass = pass;
    vector = job.parameters().get(0);
    basis = new Basis(itinerary.start().masks());
    tilted = (BitSet) itinerary.start().tilted().clone();
    ket = Register.of(job, 1, 0);
  }

  /** Moves every number of every gate by up to a share of its size, to show what rounding does. */
  void jitter(double share) {
    RandomGenerator random = new SplittableRandom(1);
    rounding =
        numbers ->
            Arrays.stream(numbers)
                .map(number -> number * (1 + random.nextDouble(-share, share)))
                .toArray();
  }

  Basis basis() {
    return basis;
  }

  /** The state, of length 1 unless a projection has left nothing. */
  Register ket() {
    return ket;
  }

  /** That of all projections so far. */
  double logProbability() {
    return logProbability;
  }

  static Turn with(Turn place, double[] entries) {
    return new Turn(place.flip(), place.block(), place.row(), place.sign(), entries);
  }

  /** Applies a unitary step. One inside noise keeps its own numbers. */
  void apply(Step step, boolean isNoise) {
    if (step instanceof Step.Free free) {
      operate(free, isNoise ? Step.NONE : free.parameter());
    } else if (step instanceof Step.Interact one) {
      interact(one);
    } else if (step instanceof Step.Pauli pauli) {
      pauli(pauli.letter(), pauli.mode());
    } else if (step instanceof Step.QubitGate gate) {
      applyMatrix(gate);
    } else if (step instanceof Step.Conditional when) {
      // With no measurement, every bit is 0.
      if (!when.values().contains("1")) {
        apply(when.step(), isNoise);
      }
    } else if (!(step instanceof Step.Mark)) {
      throw step.unknown();
    }
  }

  private void operate(Step.Free step, int start) {
    List<Gate> terms = step.operation().terms();
    List<double[]> hamiltonians = new ArrayList<>(terms.size());
    int[] starts = new int[terms.size()];
    for (int i = 0, at = start; i < starts.length; at += terms.get(i++).kind().parameterCount()) {
      Gate term = terms.get(i);
      starts[i] = at;
      double[] h =
          start == Step.NONE
              ? TwoLevel.hamiltonian(term, term.parameters(), 0)
              : TwoLevel.hamiltonian(term, vector, at);
      Arrays.setAll(h, k -> step.time() * h[k]);
      hamiltonians.add(rounding.apply(h));
      if (!tilted.isEmpty()) {
        LightCone.forEachQubit(term, itinerary.rings(), this::prepare);
      }
      if (couples(h)) {
        admit(term.first(), term.second());
      }
    }
    List<Turn> places = new ArrayList<>(terms.size());
    for (int i = 0; i < starts.length; i++) {
      places.add(place(terms.get(i), couples(hamiltonians.get(i))));
    }
    if (step.operation() instanceof Gate gate) {
      exponentiate(
          places.get(0),
          hamiltonians.get(0),
          start == Step.NONE
              ? null
              : (slopes, gradient) -> TwoLevel.addGradient(gate, slopes, gradient, start));
      return;
    }
    Flow flow = new Flow(places, hamiltonians);
    flow.apply(ket);
    record(
        (bra, gradient) -> {
          double[][] slopes = flow.undo(ket, bra);
          for (int i = 0; start != Step.NONE && i < slopes.length; i++) {
            TwoLevel.addGradient(
                terms.get(i),
                Arrays.stream(slopes[i]).map(slope -> step.time() * slope).toArray(),
                gradient,
                starts[i]);
          }
        });
  }

  /** A coupling of 0 still has a derivative. */
  private boolean couples(double[] hamiltonian) {
    return pass == Pass.BOTH_WAYS || TwoLevel.couples(hamiltonian);
  }

  private Turn place(Gate term, boolean couples) {
    int low = Math.min(term.first(), term.second());
    int high = Math.max(term.first(), term.second());
    int string = 0;
    if (couples && high - low > 1 && !KernelForm.closes(term, itinerary.rings())) {
      for (int mode = low + 1; mode < high; mode++) {
        string ^= basis.mask(mode);
      }
    }
    return new Turn(
        couples ? basis.flipOf(low, high) : 0,
        basis.mask(low) ^ basis.mask(high),
        basis.mask(low),
        string,
        new double[0]);
  }

  private void interact(Step.Interact step) {
    prepare(step.first());
    prepare(step.second());
    StepList circuit = itinerary.state().steps();
    double angle = circuit.angle(step, vector);
    int row = basis.mask(step.first());
    exponentiate(
        new Turn(0, row ^ basis.mask(step.second()), row, 0, new double[0]),
        rounding.apply(Arrays.stream(TwoLevel.BOTH_OCCUPIED).map(part -> angle * part).toArray()),
        step.number() == Step.NONE
            ? null
            : (slopes, gradient) ->
                gradient[circuit.parameterOf(step)] +=
                    TwoLevel.dot(TwoLevel.BOTH_OCCUPIED, slopes));
  }

  /** Applies exp(-iH). The sink, if H has parameters, takes dL/dH and the gradient. */
  private void exponentiate(Turn place, double[] h, @Nullable BiConsumer<double[], double[]> sink) {
    turn(with(place, rounding.apply(TwoLevel.exponential(h))));
    if (sink != null) {
      record(
          (bra, gradient) ->
              sink.accept(
                  TwoLevel.slopes(h, TwoLevel.torques(ket.overlaps(List.of(place), bra), 0)),
                  gradient));
    }
  }

  private void turn(Turn turn) {
    ket.turn(turn);
    record(
        (bra, gradient) -> {
          Turn inverse = with(turn, TwoLevel.adjoint(turn.entries()));
          ket.turn(inverse);
          bra.turn(inverse);
        });
  }

  /** Y = iXZ. */
  void pauli(char letter, int mode) {
    prepare(mode);
    if (letter != 'X') {
      turn(
          new Turn(
              0,
              0,
              basis.mask(mode),
              0,
              TwoLevel.diagonal(letter == 'Z' ? 1 : 0, letter == 'Z' ? 0 : 1, 1, -1)));
    }
    if (letter != 'Z') {
      basis.toggle(mode);
    }
  }

  private void applyMatrix(Step.QubitGate gate) {
    for (int mode : new int[] {gate.first(), gate.second()}) {
      prepare(mode);
      admit(mode);
    }
    ket.become(ket.turned(byFlips(gate, false)));
    List<Turn> inverse = byFlips(gate, true);
    record(
        (bra, gradient) -> {
          ket.become(ket.turned(inverse));
          bra.become(bra.turned(inverse));
        });
  }

  /**
   * A 4×4 matrix, or its adjoint, as the sum of its parts that flip neither qubit, one of them, or
   * both.
   */
  private List<Turn> byFlips(Step.QubitGate gate, boolean isAdjoint) {
    List<Turn> parts = new ArrayList<>();
    for (int flips = 0; flips < 4; flips++) {
      double[] entries = new double[VectorKernel.ENTRIES];
      for (int row = 0; row < 4; row++) {
        int at = 2 * (isAdjoint ? 4 * (row ^ flips) + row : 4 * row + (row ^ flips));
        entries[4 * row + 2] = gate.parts().get(at);
        entries[4 * row + 3] = (isAdjoint ? -1 : 1) * gate.parts().get(at + 1);
      }
      int flip =
          (flips / 2 * basis.flipOf(gate.first())) ^ (flips % 2 * basis.flipOf(gate.second()));
      parts.add(new Turn(flip, basis.mask(gate.first()), basis.mask(gate.second()), 0, entries));
    }
    return parts;
  }

  /** Gives a mode its input state, if it has not got it yet. */
  void prepare(int mode) {
    if (tilted.get(mode)) {
      tilted.clear(mode);
      turnQubit(mode, TwoLevel.fromZero(itinerary.start().input().blochVector(mode)));
    }
  }

  /** Readies a finished mode, so that its bit is its qubit's outcome. */
  void finish(int mode) {
    prepare(mode);
    double[] axis = itinerary.axes().get(mode);
    if (axis != null) {
      turnQubit(mode, TwoLevel.adjoint(TwoLevel.fromZero(axis)));
    }
  }

  /** Runs all steps, and finishes each mode with no projection. */
  void runAll() {
    for (Itinerary.Leg leg : itinerary.legs()) {
      leg.steps().forEach(step -> apply(step, false));
      if (leg.mode() != Step.NONE) {
        finish(leg.mode());
      }
    }
  }

  private void turnQubit(int mode, double[] entries) {
    admit(mode);
    turn(new Turn(basis.flipOf(mode), 0, basis.mask(mode), 0, rounding.apply(entries)));
  }

  private void admit(int... modes) {
    if (basis.flipOf(modes) == Basis.OUTSIDE) {
      Plane plane = basis.widen(modes);
      ket.become(ket.extended(plane, 1));
      record(
          (bra, gradient) -> {
            ket.become(ket.restricted(plane, 1));
            bra.become(bra.restricted(plane, 1));
          });
    }
  }

  /** The probabilities that a mode is 0 and 1. */
  double[] chances(int mode) {
    prepare(mode);
    int bit = VectorKernel.parity(0, basis.mask(mode));
    return basis.isLive(mode) ? ket.weights(basis.mask(mode)) : new double[] {1 - bit, bit};
  }

  /**
   * Projects a mode on a bit, which has this probability. That cannot be undone, so a gradient
   * keeps the state before.
   */
  void project(int mode, int bit, double probability) {
    logProbability += Math.log(probability);
    if (probability == 0 || !basis.isLive(mode)) {
      return;
    }
    Plane plane = basis.fix(mode, bit);
    double factor = 1 / Math.sqrt(probability);
    Register other = ket.restricted(plane, factor);
    if (pass == Pass.FORWARD) {
      ket.become(other);
      return;
    }
    checkpoints.add(other);
    ket.swap(other);
    record(
        (bra, gradient) -> {
          ket.swap(other);
          bra.become(bra.extended(plane, factor));
        });
  }

  private void record(Undo undo) {
    if (pass == Pass.BOTH_WAYS) {
      tape.push(undo);
    }
  }

  /** Adds Re⟨λ|∂ψ⟩ to a gradient. The state and its adjoint λ are used up. */
  void walkBack(Register adjoint, double[] gradient) {
    tape.forEach(undo -> undo.run(adjoint, gradient));
  }

  @Override
  public void close() {
    ket.close();
    checkpoints.forEach(Register::close);
  }
}
