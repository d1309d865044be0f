package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Operation;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.spectral.Preparation;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** |⟨φ|ψ⟩|² for ψ = U x and φ = V y: the probability that V†U takes x to the basis state y. */
public final class Fidelity {
  private Fidelity() {}

  /** The logarithm of the fidelity between the outputs of two circuits. */
  public static double logarithm(Job job, Input x, Circuit v, Input y) {
    Circuit u = job.circuit();
    if (u.qubits() != v.qubits()) {
      throw new IllegalArgumentException(
          "The states have "
              + u.qubits()
              + " and "
              + v.qubits()
              + " qubits. Compare states of one size.");
    }
    if (!new Readout(u).endsLike(new Readout(v))) {
      throw new IllegalArgumentException(
          "The two circuits are read in different frames. Compare circuits with the same swaps and"
              + " the same readout basis.");
    }
    Side first = Side.of(job, x);
    Side second = Side.of(job.with(v), y);
    if (!first.input.isBasisState() && !second.input.isBasisState()) {
      first = first.fromBasisState();
      second = first.input.isBasisState() ? second : second.fromBasisState();
    }
    if (!first.input.isBasisState() && !second.input.isBasisState()) {
      throw new IllegalArgumentException(
          "Fidelity is exact only where one of the two circuits starts from a basis state, or from"
              + " a pure Gaussian state of definite parity. Use such an input for one of them.");
    }
    return second.input.isBasisState()
        ? returnProbability(job, first.circuit, first.input, second.circuit, second.input)
        : returnProbability(job, second.circuit, second.input, first.circuit, first.input);
  }

  /** Operations with no frame, and what they start from. */
  private record Side(Circuit circuit, Input input) {
    static Side of(Job job, Input input) {
      Readout readout = new Readout(job.circuit());
      readout.requirePhases("The fidelity", IntStream.range(0, input.qubits()).toArray());
      Input prepared = readout.prepare(input);
      return new Side(
          job.circuit()
              .withParameters(Sector.definite(job, prepared).apply(job).parameters().get(0)),
          prepared);
    }

    /** The same state, where gates can make the input from a basis state. */
    Side fromBasisState() {
      return input
          .gaussian()
          .filter(Preparation::isPossible)
          .map(
              state -> {
                Preparation preparation = Preparation.of(state);
                Circuit.Builder both = Circuit.builder(input.qubits());
                preparation.gates().forEach(both::add);
                circuit.operations().forEach(both::add);
                return new Side(
                    both.build(),
                    Input.parse("0".repeat(input.qubits() - 1) + (preparation.isOdd() ? 1 : 0)));
              })
          .orElse(this);
    }
  }

  private static double returnProbability(
      Job job, Circuit there, Input start, Circuit back, Input end) {
    Circuit.Builder both = Circuit.builder(there.qubits());
    there.operations().forEach(both::add);
    List<Operation> negated =
        back.withParameters(Arrays.stream(back.parameters()).map(p -> -p).toArray()).operations();
    for (int i = negated.size() - 1; i >= 0; i--) {
      both.add(negated.get(i));
    }
    Query query = new Query(start, Outcome.parse(end.toString()));
    return Probabilities.of(job.with(both.build()), List.of(query), Detail.NONE)[0][0].log();
  }
}
