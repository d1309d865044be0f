package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.kernel.DenseKernel;

/**
 * A split circuit with each ZZ rotation replaced by its mean field, in terms of the Majoranas at
 * its end.
 *
 * @param forms four for each rotation
 * @param applied each form times Γ
 */
record MeanField(SplitCircuit circuit, Rows gamma, Rows forms, Rows applied) {
  static MeanField of(Job job, SplitCircuit circuit) {
    Rows start = circuit.input();
    Heisenberg rows =
        Heisenberg.of(
            job,
            circuit,
            (rotations, forms) ->
                fields(rotations, forms, forms.times(job, start, DenseKernel.Transpose.NEITHER)));
    Rows gamma = rows.atEnd().project(job, start);
    Rows forms = rows.forms().times(job, rows.atEnd(), DenseKernel.Transpose.RIGHT);
    return new MeanField(
        circuit, gamma, forms, forms.times(job, gamma, DenseKernel.Transpose.NEITHER));
  }

  /** θ ZᵢZⱼ becomes θ (zⱼ Zᵢ + zᵢ Zⱼ), with z = ⟨Z⟩ and Z = 1 - 2n. */
  private static List<Gate> fields(List<Step.Interact> rotations, Rows forms, Rows applied) {
    List<Gate> gates = new ArrayList<>();
    for (Step.Interact rotation : rotations) {
      int row = Heisenberg.FORMS * gates.size();
      double firstZ = applied.dot(row, forms, row + 1);
      double secondZ = applied.dot(row + 2, forms, row + 3);
      gates.add(
          Gate.conserving(
              rotation.first(),
              rotation.second(),
              -2 * rotation.angle() * secondZ,
              -2 * rotation.angle() * firstZ,
              0,
              0));
    }
    return gates;
  }

  /** The number of rotations. */
  int count() {
    return circuit.rotations().size();
  }

  double angle(int rotation) {
    return circuit.rotations().get(rotation).angle();
  }

  /** The forms of some rotations. */
  Rows formsOf(int[] rotations) {
    return forms.take(
        Arrays.stream(rotations)
            .flatMap(one -> IntStream.range(Heisenberg.FORMS * one, Heisenberg.FORMS * (one + 1)))
            .toArray());
  }
}
