package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.compiler.internal.qubit.Eigenvectors;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.Groups;
import org.nfnet.measure.PauliString;

/**
 * Finds each wire's field axis at the end of the circuit: the one at right angles to all the axes
 * along which it is coupled.
 */
final class Axes {
  private static final double SQUARED_TOLERANCE = 1e-12;

  /** What is known of one wire, going back from the end. */
  private static final class Evidence {
    /** Σ strength² v vᵀ over the axes v of its couplings, as they stand at the end. */
    final double[][] sum = new double[3][3];

    double[] toEnd = Rotations.of(Unitary.I);
    int terms;
    boolean isSettled;

    void add(int axis, double strength) {
      IntStream.range(0, 9)
          .forEach(
              i ->
                  sum[i / 3][i % 3] +=
                      strength * strength * toEnd[i / 3 * 3 + axis] * toEnd[i % 3 * 3 + axis]);
      terms++;
      isSettled |=
          IntStream.range(0, 3)
                  .mapToDouble(
                      i ->
                          sum[i][i] * sum[(i + 1) % 3][(i + 1) % 3]
                              - Math.pow(sum[i][(i + 1) % 3], 2))
                  .sum()
              > 0.01;
    }

    boolean allows(double cost) {
      return cost < SQUARED_TOLERANCE * (1 + terms);
    }

    boolean allowsZ() {
      return allows(sum[2][2]);
    }

    boolean allowsEquator() {
      return allows(
          (sum[0][0] + sum[1][1]) / 2 - Math.hypot((sum[0][0] - sum[1][1]) / 2, sum[0][1]));
    }

    Unitary equator() {
      return Unitary.H.times(
          Unitary.Z.rotation(
              allows(sum[0][0] + sum[1][1])
                  ? 0
                  : -Math.atan2(-2 * sum[0][1], sum[1][1] - sum[0][0]) / 2));
    }

    Unitary any() {
      double[][] vectors = Eigenvectors.of(sum);
      double[] axis =
          vectors[
              IntStream.range(0, 3)
                  .boxed()
                  .min(Comparator.comparingDouble(i -> sum[i][i]))
                  .orElseThrow()];
      return Rotations.turnToZ(axis[0], axis[1], axis[2]);
    }
  }

  private Axes() {}

  /**
   * For each output qubit, the gate that turns its axis to Z. Where there is a choice, the qubits
   * that gates join all take Z, or else all an axis on the equator.
   */
  static List<Unitary> of(int qubits, List<Run> runs) {
    List<Evidence> outputs = Stream.generate(Evidence::new).limit(qubits).toList();
    List<Evidence> present = new ArrayList<>(outputs);
    Groups parents = new Groups(qubits);
    for (int i = runs.size() - 1; i >= 0; i--) {
      Run run = runs.get(i);
      if (run.isPair()) {
        parents.join(run.first(), run.second());
        weigh(run, present);
      } else if (run.head() instanceof QubitStep.Matrix gate
          && !present.get(gate.first()).isSettled) {
        present.get(gate.first()).toEnd =
            Rotations.times(present.get(gate.first()).toEnd, Rotations.of(gate.matrix()));
      } else if (run.head() instanceof QubitStep.Evolution evolution) {
        evolution.terms().keySet().forEach(string -> weigh(string, present, parents));
      } else if (run.head() instanceof QubitStep.Measure || run.head() instanceof QubitStep.Reset) {
        run.head()
            .qubits()
            .mapToObj(present::get)
            .filter(wire -> !wire.isSettled)
            .forEach(wire -> IntStream.of(0, 1).forEach(axis -> wire.add(axis, 1)));
      }
    }
    BitSet notAllZ = new BitSet();
    IntStream.range(0, qubits)
        .filter(qubit -> !outputs.get(qubit).allowsZ())
        .forEach(qubit -> notAllZ.set(parents.of(qubit)));
    return IntStream.range(0, qubits)
        .mapToObj(
            qubit -> {
              Evidence wire = outputs.get(qubit);
              return notAllZ.get(parents.of(qubit)) && wire.allowsEquator()
                  ? wire.equator()
                  : wire.allowsZ() ? Unitary.I : wire.any();
            })
        .toList();
  }

  /**
   * The axes that are Z before each qubit's last one-qubit gates. An interaction shows no axis of
   * its own.
   */
  static List<Unitary> beforeLastGates(int qubits, List<Run> runs) {
    List<Unitary> axes = new ArrayList<>(Collections.nCopies(qubits, Unitary.I));
    for (Run run : runs) {
      if (!run.isPair() && run.head() instanceof QubitStep.Matrix gate) {
        axes.set(gate.first(), axes.get(gate.first()).times(gate.matrix().adjoint()));
      } else {
        run.head().qubits().forEach(qubit -> axes.set(qubit, Unitary.I));
      }
    }
    return axes.stream().map(axis -> axis.tilt() < Rotations.ROUNDING ? Unitary.I : axis).toList();
  }

  /**
   * The runs with each two-qubit gate moved along its slopes. At an angle of 0, a gate shows no
   * axis.
   */
  static List<Run> nudged(List<Run> runs) {
    return runs.stream()
        .map(
            run ->
                run.with(
                    run.steps().stream()
                        .map(
                            step ->
                                step instanceof QubitStep.Matrix gate && !gate.isOneQubit()
                                    ? nudged(gate)
                                    : step)
                        .toList()))
        .toList();
  }

  private static QubitStep nudged(QubitStep.Matrix gate) {
    Unitary moved = gate.matrix();
    for (Unitary generator : gate.slopes().values()) {
      double size = 1 + Math.sqrt(generator.component(generator));
      Unitary term = moved;
      for (int order = 1; order < 16; order++) {
        term = generator.times(term).scaled(0, -0.2 / size / order);
        moved = moved.plus(term);
      }
    }
    return new QubitStep.Matrix(moved, gate.first(), gate.second(), Map.of(), gate.origin());
  }

  private static void weigh(Run run, List<Evidence> present) {
    List<Evidence> pair = List.of(present.get(run.first()), present.get(run.second()));
    if (pair.stream().allMatch(wire -> wire.isSettled)) {
      return;
    }
    Canonical form = Canonical.of(run.matrix());
    if (!form.isMatchgate()) {
      form = Canonical.of(run.matrix().times(Unitary.SWAP));
      Collections.swap(present, run.first(), run.second());
    }
    for (int side = 0; side < 2; side++) {
      Evidence wire = pair.get(side);
      UnaryOperator<Unitary> placed =
          side == 0 ? pauli -> pauli.tensor(Unitary.I) : Unitary.I::tensor;
      if (form.isMatchgate() && !wire.isSettled) {
        wire.toEnd = Rotations.times(wire.toEnd, Rotations.of(form.after(), placed));
        for (int axis = 0; axis < 3; axis++) {
          wire.add(axis, form.strengths().get(axis));
        }
        wire.toEnd = Rotations.times(wire.toEnd, Rotations.of(form.before(), placed));
      }
      wire.isSettled |= !form.isMatchgate();
    }
  }

  /** The ends of a quadratic term are couplings, and any other letter is along the field. */
  private static void weigh(PauliString string, List<Evidence> present, Groups parents) {
    int[] qubits = string.qubits();
    for (int i = 0; i < qubits.length; i++) {
      parents.join(qubits[i], qubits[0]);
      boolean isEnd = qubits.length > 1 && (i == 0 || i == qubits.length - 1);
      Evidence wire = present.get(qubits[i]);
      for (int axis = 0; axis < 3; axis++) {
        if (!wire.isSettled && isEnd == (axis == string.letters().charAt(i) - 'X')) {
          wire.add(axis, 1);
        }
      }
    }
  }

  /** The axes that Z on each input qubit becomes, for as long as the runs keep the parity. */
  static List<Unitary> fromStart(int qubits, List<Run> runs) {
    List<Unitary> axes = new ArrayList<>(Collections.nCopies(qubits, Unitary.I));
    for (Run run : runs) {
      if (run.isPair()) {
        Split split =
            Split.of(
                axes.get(run.first()).tensor(axes.get(run.second())).times(run.matrix().adjoint()));
        if (split.matchgate().oddPart() > Math.sqrt(SQUARED_TOLERANCE)) {
          break;
        }
        axes.set(run.first(), split.first());
        axes.set(run.second(), split.second());
      } else if (run.head() instanceof QubitStep.Matrix gate) {
        axes.set(gate.first(), axes.get(gate.first()).times(gate.matrix().adjoint()));
      }
    }
    return axes.stream().map(Axes::plainest).toList();
  }

  /** The simplest gate that turns the same axis to Z, or to -Z. */
  static Unitary plainest(Unitary gate) {
    double[] rotation = Rotations.of(gate);
    double sign = rotation[8] < 0 || (rotation[8] == 0 && rotation[6] < 0) ? -1 : 1;
    return Math.abs(rotation[6]) == 1
        ? Unitary.H
        : Rotations.turnToZ(sign * rotation[6], sign * rotation[7], sign * rotation[8]);
  }
}
