package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.readout.Frames;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Probability;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * The joint probability of a record and an outcome. The record's {@link Branch} is unitary, so it
 * takes the routes that keep the digits of rare outcomes.
 */
public final class RecordProbabilities {
  private RecordProbabilities() {}

  /** One for each outcome. */
  public static Probability[] of(
      Job job, DynamicCircuit circuit, Input input, String record, List<Outcome> outcomes) {
    if (record.length() != circuit.bits()
        || !record.chars().allMatch(bit -> bit == '0' || bit == '1')) {
      throw new IllegalArgumentException(
          "The record "
              + Checks.quote(record)
              + " does not fit. Give a 0 or 1 for each of the "
              + circuit.bits()
              + " classical bits.");
    }
    Readout readout = new Readout(job.circuit());
    Input prepared = readout.prepare(input);
    if (!Sector.undecided(job.circuit()).rings().isEmpty()) {
      throw new IllegalArgumentException(
          "A record's probability is not available on an imported ring. Take samples.");
    }
    Branch branch = Branch.of(circuit, record, prepared.toString());
    PaulisFirst moved = branch.paulisFirst();
    Circuit extended = Frames.withHadamards(moved.operations(), readout.hadamards());
    Input start =
        new Readout(moved.before(Circuit.builder(extended.qubits()).build()))
            .prepare(extended(prepared, branch.newModes()));
    List<Optional<Query>> queries =
        outcomes.stream()
            .map(
                outcome ->
                    branch
                        .withReadings(outcome)
                        .map(wanted -> new Query(start, byMode(readout, wanted, branch.newModes())))
                        .filter(query -> branch.logFactor() > Double.NEGATIVE_INFINITY))
            .toList();
    List<Query> possible = queries.stream().flatMap(Optional::stream).toList();
    Iterator<Probability> found =
        Arrays.asList(Probabilities.of(job.with(extended), possible, Detail.ERROR)[0]).iterator();
    return queries.stream()
        .map(query -> query.isEmpty() ? Probability.ZERO : found.next())
        .map(p -> new Probability(p.log() + branch.logFactor(), p.error(), 0))
        .toArray(Probability[]::new);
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
      throw Readout.noShots();
    }
    int[] modes = readout.modes(qubits);
    char[] symbols = (".".repeat(wanted.length()) + newModes).toCharArray();
    IntStream.range(0, qubits.length).forEach(i -> symbols[modes[i]] = wanted.charAt(qubits[i]));
    return Outcome.parse(new String(symbols));
  }
}
