package org.nfnet.internal.lower;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.readout.Readout;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * One record of a random circuit, lowered to a unitary circuit. That takes the routes that keep the
 * digits of rare outcomes.
 */
public final class OneRecord {
  private final RecordPath path;
  private final Readout readout;
  private final Derived derived;
  private final Input start;

  /**
   * The record has a 0, a 1 or a dot for each bit; only a bit that no measurement in mid-circuit
   * writes may have a dot.
   */
  public OneRecord(Prepared whole, String record) {
    if (!whole.sector().rings().isEmpty()) {
      throw new Declined("A record's probability is not available on an imported ring.");
    }
    if (whole.circuit().has(Trait.READOUT_ERROR) && !record.replace(".", "").isEmpty()) {
      throw RecordPath.notFixed("an error of reading");
    }
    readout = whole.readout();
    path = RecordPath.of(whole.circuit(), record, whole.input().toString());
    start = extended(whole.input(), path.newModes());
    derived =
        PaulisFirst.of(
            whole.circuit(), path.steps(), Ends.byMode(start.qubits(), readout.hadamards()));
  }

  public Derived derived() {
    return derived;
  }

  /** ln of the factor from that circuit's probabilities to the joint ones. */
  public double logFactor() {
    return path.logFactor();
  }

  /** What to ask of that circuit for an outcome; empty if the record rules it out. */
  public Optional<Query> query(Outcome outcome) {
    return path.withReadings(outcome)
        .map(wanted -> new Query(start, byMode(wanted)))
        .filter(query -> logFactor() > Double.NEGATIVE_INFINITY);
  }

  /** The input, and then the new modes' bits. */
  private static Input extended(Input prepared, String newModes) {
    int modes = prepared.qubits();
    int all = modes + newModes.length();
    IntUnaryOperator zOfNew = mode -> newModes.charAt(mode - modes) == '0' ? 1 : -1;
    GaussianState state = prepared.gaussian().orElse(null);
    if (state == null) {
      double[][] vectors = new double[all][];
      Arrays.setAll(
          vectors,
          mode ->
              mode < modes
                  ? prepared.blochVector(mode)
                  : new double[] {0, 0, zOfNew.applyAsInt(mode)});
      return Input.ofBlochVectors(vectors);
    }
    double[][] own = state.covariance();
    double[][] gamma = new double[2 * all][];
    Arrays.setAll(
        gamma, k -> k < own.length ? Arrays.copyOf(own[k], 2 * all) : new double[2 * all]);
    for (int mode = modes; mode < all; mode++) {
      gamma[2 * mode][2 * mode + 1] = zOfNew.applyAsInt(mode);
      gamma[2 * mode + 1][2 * mode] = -zOfNew.applyAsInt(mode);
    }
    return Input.of(GaussianState.ofCovariance(gamma, Arrays.copyOf(state.means(), 2 * all)));
  }

  /** The outcome of all modes, given that of the qubits. */
  private Outcome byMode(String wanted) {
    int[] qubits =
        IntStream.range(0, wanted.length()).filter(qubit -> wanted.charAt(qubit) != '.').toArray();
    if (readout.measurement(qubits).isEmpty()) {
      throw new Declined(
          "Some of these qubits are read along another axis than the rest of their chain, so with a"
              + " record they have no free-fermion probability. Ask for other qubits, or for"
              + " means.");
    }
    int[] modes = readout.modes(qubits);
    char[] symbols = (".".repeat(wanted.length()) + path.newModes()).toCharArray();
    for (int i = 0; i < qubits.length; i++) {
      symbols[modes[i]] = wanted.charAt(qubits[i]);
    }
    return Outcome.parse(new String(symbols));
  }
}
