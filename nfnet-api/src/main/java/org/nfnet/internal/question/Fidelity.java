package org.nfnet.internal.question;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.spectral.Preparation;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** |⟨φ|ψ⟩|² for ψ = U x and φ = V y: the probability that V†U takes x to the basis state y. */
public final class Fidelity {
  private Fidelity() {}

  /** The logarithm of the fidelity between the outputs of two circuits. */
  public static double logarithm(Prepared x, Lowered.Unitary other, Input y) {
    Job job = x.job();
    Lowered.Unitary unused = x.circuit().unitary();
    Prepared partner = x.with(other, y);
    requireAlike(x, partner);
    Side first = Side.of(x);
    Side second = Side.of(partner);
    if (!first.input.isBasisState() && !second.input.isBasisState()) {
      first = first.fromBasisState();
      second = first.input.isBasisState() ? second : second.fromBasisState();
    }
    if (!first.input.isBasisState() && !second.input.isBasisState()) {
      throw new IllegalArgumentException(
          "Fidelity is exact only where one of the two circuits starts from a bit string, or from a"
              + " pure Gaussian state of one parity. Use such an input for one of them.");
    }
    return second.input.isBasisState()
        ? returnProbability(job, first.circuit, first.input, second.circuit, second.input)
        : returnProbability(job, second.circuit, second.input, first.circuit, first.input);
  }

  /** Refuses two states unless their modes stand to their qubits in one way. */
  static void requireAlike(Prepared one, Prepared other) {
    int qubits = one.input().qubits();
    if (qubits != other.input().qubits()) {
      throw new IllegalArgumentException(
          "The states have "
              + qubits
              + " and "
              + other.input().qubits()
              + " qubits. Compare states of one size.");
    }
    if (!one.readout().endsLike(other.readout())) {
      throw new IllegalArgumentException(
          "The two circuits end in different bases, or with their qubits in different orders."
              + " Compare circuits with the same swaps and the same last one-qubit gates.");
    }
    Stream.of(one, other)
        .forEach(
            state ->
                state
                    .readout()
                    .requirePhases("The fidelity", IntStream.range(0, qubits).toArray()));
  }

  /** Operations with no frame, and what they start from. */
  private record Side(Circuit circuit, Input input) {
    static Side of(Prepared state) {

      return new Side(
          state
              .job()
              .circuit()
              .withParameters(state.sector().definite().apply(state.job()).parameters().get(0)),
          state.input());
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
    back.inverse().operations().forEach(both::add);
    Query query = new Query(start, Outcome.parse(end.toString()));
    Lowered whole = Lowered.of(both.build());
    return Probabilities.of(job.with(whole.operations()), whole, List.of(query), Detail.NONE)[0][0]
        .log();
  }
}
