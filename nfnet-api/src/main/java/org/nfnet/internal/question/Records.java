package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.internal.Footprint;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.RecordBranch;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Probability;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * Probabilities of a stochastic circuit: jointly with one record, or summed over all. Each record
 * has to fix every random choice.
 */
public final class Records {
  /** The most bits whose values are gone through one by one. */
  private static final int MOST_BITS = 16;

  private Records() {}

  /** The joint probability of a record and each outcome. */
  public static Probability[] joint(Prepared state, String record, List<Outcome> outcomes) {
    int bits = state.circuit().stepwise().steps().bits();
    if (record.length() != bits || !record.matches("[01]*+")) {
      throw new IllegalArgumentException(
          "The record "
              + Checks.quote(record)
              + " does not fit. Give a 0 or 1 for each of the "
              + bits
              + " classical bits.");
    }
    return of(state.stepwise(), record, outcomes);
  }

  private static Probability[] of(Prepared state, String record, List<Outcome> outcomes) {
    RecordBranch branch = new RecordBranch(state, record);
    List<Optional<Query>> queries = outcomes.stream().map(branch::query).toList();
    Iterator<Probability> found =
        Arrays.asList(
                Probabilities.of(
                    state.job().with(branch.circuit().operations()),
                    branch.circuit(),
                    queries.stream().flatMap(Optional::stream).toList(),
                    Detail.ERROR)[0])
            .iterator();
    return queries.stream()
        .map(query -> query.isEmpty() ? Probability.ZERO : found.next())
        .map(p -> new Probability(p.log() + branch.logFactor(), p.error(), 0))
        .toArray(Probability[]::new);
  }

  /** The joint probabilities as {@code [record][outcome]}, both in counting order. */
  public static double[][] table(Prepared state, int[] qubits) {
    Prepared stepwise = state.stepwise();
    int bits = stepwise.circuit().readings().bits();
    List<Outcome> outcomes = outcomes(state, qubits);
    return strings(bits, IntStream.range(0, bits).toArray(), qubits.length)
        .map(
            record ->
                Arrays.stream(of(stepwise, record, outcomes))
                    .mapToDouble(p -> Math.exp(p.log()))
                    .toArray())
        .toArray(double[][]::new);
  }

  static List<Outcome> outcomes(Prepared state, int[] qubits) {
    return strings(state.input().qubits(), qubits, 0).map(Outcome::parse).toList();
  }

  /** The probability of each outcome, whatever the record. */
  static Probability[] summed(Prepared state, List<Outcome> outcomes) {
    DynamicCircuit steps = state.circuit().stepwise().steps();
    return strings(steps.bits(), Footprint.writtenBits(steps), 0)
        .map(record -> of(state, record, outcomes))
        .reduce(
            (one, other) ->
                IntStream.range(0, one.length)
                    .mapToObj(i -> one[i].plus(other[i]))
                    .toArray(Probability[]::new))
        .orElseThrow();
  }

  /**
   * All strings of a length with 0 or 1 at some places and dots elsewhere, in counting order; so
   * many further bits are gone through for each.
   */
  private static Stream<String> strings(int length, int[] places, int further) {
    if (places.length + further > MOST_BITS) {
      throw new LimitExceededException(
          "An exact answer would go through "
              + (places.length + further)
              + " measured bits one value at a time; the limit is "
              + MOST_BITS
              + ". Take shots, or give a record.");
    }
    return IntStream.range(0, 1 << places.length)
        .mapToObj(
            number -> {
              char[] symbols = ".".repeat(length).toCharArray();
              IntStream.range(0, places.length)
                  .forEach(
                      i ->
                          symbols[places[i]] =
                              (char) ('0' + (number >> (places.length - 1 - i) & 1)));
              return new String(symbols);
            });
  }
}
