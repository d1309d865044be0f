package org.nfnet.internal.lower;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nfnet.internal.readout.Readout;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * One record of a stochastic circuit, lowered to a unitary one. That takes the routes that keep the
 * digits of rare outcomes.
 */
public final class RecordBranch {
  private final Branch branch;
  private final Readout readout;
  private final Lowered.Unitary circuit;
  private final Input start;

  /**
   * The record has a 0, a 1 or a dot for each bit; only a bit that no measurement in mid-circuit
   * writes may have a dot.
   */
  public RecordBranch(Prepared whole, String record) {
    if (!whole.sector().rings().isEmpty()) {
      throw new IllegalArgumentException(
          "A record's probability is not available on an imported ring. Take samples.");
    }
    readout = whole.readout();
    branch = Branch.of(whole.circuit().stepwise(), record, whole.input().toString());
    PaulisFirst moved = branch.paulisFirst();
    int modes = moved.operations().qubits();
    circuit = Lowered.of(moved.operations(), Ends.byMode(modes, readout.hadamards()));
    start =
        Ends.byMode(modes, 0)
            .afterPaulis(moved)
            .prepare(extended(whole.input(), branch.newModes()));
  }

  public Lowered.Unitary circuit() {
    return circuit;
  }

  /** ln of the factor from that circuit's probabilities to the joint ones. */
  public double logFactor() {
    return branch.logFactor();
  }

  /** What to ask of that circuit for an outcome; empty if the record rules it out. */
  public Optional<Query> query(Outcome outcome) {
    return branch
        .withReadings(outcome)
        .map(wanted -> new Query(start, byMode(readout, wanted, branch.newModes())))
        .filter(query -> logFactor() > Double.NEGATIVE_INFINITY);
  }

  /** The input, and then the new modes' bits. */
  private static Input extended(Input prepared, String newModes) {
    int modes = prepared.qubits();
    IntUnaryOperator zOfNew = mode -> newModes.charAt(mode - modes) == '0' ? 1 : -1;
    int all = modes + newModes.length();
    return prepared
        .gaussian()
        .map(
            state -> {
              double[][] own = state.covariance();
              double[][] gamma = new double[2 * all][];
              Arrays.setAll(
                  gamma,
                  k -> k < own.length ? Arrays.copyOf(own[k], 2 * all) : new double[2 * all]);
              IntStream.range(2 * modes, 2 * all)
                  .forEach(k -> gamma[k][k ^ 1] = (1 - 2 * (k % 2)) * zOfNew.applyAsInt(k / 2));
              return Input.of(
                  GaussianState.ofCovariance(gamma, Arrays.copyOf(state.means(), 2 * all)));
            })
        .orElseGet(
            () ->
                Input.ofBlochVectors(
                    IntStream.range(0, all)
                        .mapToObj(
                            mode ->
                                mode < modes
                                    ? prepared.blochVector(mode)
                                    : new double[] {0, 0, zOfNew.applyAsInt(mode)})
                        .toArray(double[][]::new)));
  }

  /** The outcome of all modes, given that of the qubits. */
  private static Outcome byMode(Readout readout, String wanted, String newModes) {
    int[] qubits =
        IntStream.range(0, wanted.length()).filter(qubit -> wanted.charAt(qubit) != '.').toArray();
    if (readout.measurement(qubits).isEmpty()) {
      throw new IllegalArgumentException(
          "Some of these qubits are read along another axis than the rest of their chain, so with a"
              + " record they have no free-fermion probability. Ask for other qubits, or for"
              + " means.");
    }
    int[] modes = readout.modes(qubits);
    char[] symbols = (".".repeat(wanted.length()) + newModes).toCharArray();
    IntStream.range(0, qubits.length).forEach(i -> symbols[modes[i]] = wanted.charAt(qubits[i]));
    return Outcome.parse(new String(symbols));
  }
}
