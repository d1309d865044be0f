package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.Circuit;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.lower.Kick;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Conservation;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.ParityExpansion;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.rproduct.Sweep;
import org.nfnet.measure.Outcome;

/**
 * Exact probabilities after interactions: from the amplitudes of whole outcomes or from a
 * projector's mean, whichever has fewer branches.
 */
public final class ExactProbabilities {
  /**
   * An error estimate is how far the answer moves when the two-point values move by so many times
   * their rounding.
   */
  private static final double MAGNIFICATION = 1024;

  /** Room for an unlucky draw of those moves. */
  private static final double SAFETY = 8;

  /** What one sum costs besides its branches, as so many of them. */
  private static final double BRANCHES_PER_SUM = 100;

  private static final int MOST_EXPANDED_QUBITS = 12;

  private final Prepared state;
  private final Skeleton whole;
  private final Detail detail;

  /** The function gives the phase of an outcome's amplitude in a circuit with no interaction. */
  private final ToDoubleBiFunction<Circuit, Outcome> freePhase;

  public ExactProbabilities(
      Prepared state, Detail detail, ToDoubleBiFunction<Circuit, Outcome> freePhase) {
    this.state = state;
    this.detail = detail;
    this.freePhase = freePhase;
    whole = Skeleton.of(state);
  }

  /** The table of some qubits, in counting order. */
  public static double[] table(Prepared state, int[] qubits) {
    Memory.requireHeap(
        "A table of " + qubits.length + " qubits",
        (100.0 + qubits.length) * Math.pow(2, Limits.TABLE_QUBITS.check(qubits.length)));
    int[] modes = state.readout().modes(qubits);
    int[] order =
        IntStream.range(0, qubits.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> modes[i]))
            .mapToInt(i -> i)
            .toArray();
    List<byte[]> outcomes =
        IntStream.range(0, 1 << qubits.length)
            .mapToObj(
                index -> {
                  byte[] bits = new byte[order.length];
                  IntStream.range(0, bits.length)
                      .forEach(i -> bits[i] = (byte) (index >> (bits.length - 1 - order[i]) & 1));
                  return bits;
                })
            .toList();
    return new ExactProbabilities(state, Detail.NONE, (circuit, outcome) -> 0)
        .of(Arrays.stream(order).map(i -> qubits[i]).toArray(), outcomes, outcomes.size()).stream()
            .mapToDouble(p -> Math.exp(p.log()))
            .toArray();
  }

  /**
   * For outcomes of the same qubits, which are listed by rising mode. So many of them together are
   * one answer, for the limit.
   */
  public List<Probability> of(int[] qubits, List<byte[]> outcomes, int together) {
    Optional<Conservation> laws =
        state.conservation().filter(any -> state.readout().measurement(qubits).isPresent());
    Predicate<byte[]> isForbidden =
        bits -> laws.isPresent() && laws.get().forbids(bits.length, Bits.ones(bits));
    List<byte[]> allowed = outcomes.stream().filter(isForbidden.negate()).toList();
    Iterator<Probability> found =
        (qubits.length == 0 || allowed.isEmpty()
                ? Collections.nCopies(allowed.size(), Probability.ONE)
                : planned(qubits, allowed, Math.min(together, allowed.size())))
            .iterator();
    return outcomes.stream()
        .map(bits -> isForbidden.test(bits) ? Probability.ZERO : found.next())
        .toList();
  }

  private List<Probability> planned(int[] qubits, List<byte[]> outcomes, int together) {
    Optional<Measurement> measurement = state.readout().measurement(qubits);
    int[] modes = state.readout().modes(qubits);
    Overlaps overlaps = Overlaps.reading(whole, modes);
    double byAmplitudes =
        measurement.isEmpty() || state.input().gaussian().isPresent()
            ? Double.NaN
            : Math.pow(2, whole.modes().length - modes.length)
                * (overlaps.branches() + BRANCHES_PER_SUM);
    Optional<Sandwich> projector =
        measurement
            .filter(Measurement::isGaussian)
            .filter(any -> modes.length < whole.modes().length || Double.isNaN(byAmplitudes))
            .map(
                one ->
                    new Sandwich(
                        whole.aroundPairs(one.majoranas()), one.majoranas(), one.shiftedModes()))
            .filter(one -> !(byAmplitudes <= one.branches()));
    int passes = detail == Detail.NONE ? 1 : 2;
    if (projector.isPresent()) {
      Meter.require(together * projector.get().branches(), projector.get().cone());
      return byProjector(
          projector.get(),
          outcomes.stream().map(measurement.orElseThrow()::toPairs).toList(),
          new Meter(state.job(), passes * outcomes.size() * projector.get().branches()));
    }
    if (Double.isNaN(byAmplitudes) || whole.modes().length - modes.length > MOST_EXPANDED_QUBITS) {
      return byParities(qubits, outcomes);
    }
    Meter.require(together * byAmplitudes, overlaps.skeleton());
    return byAmplitudes(
        overlaps, modes, outcomes, new Meter(state.job(), passes * outcomes.size() * byAmplitudes));
  }

  /** The values for the second sum, which runs only if an error is wanted. */
  private Wick moved(Wick wick, double noise) {
    return detail == Detail.NONE ? wick : wick.jittered(MAGNIFICATION * noise);
  }

  private List<Probability> byProjector(Sandwich projector, List<byte[]> outcomes, Meter meter) {
    Sandwich.Values values = projector.values(state.job());
    Wick moved = moved(values.wick(), values.noise());
    return outcomes.stream()
        .map(
            bits -> {
              Value p = projector.probability(values.wick(), bits, meter);
              double error =
                  detail == Detail.NONE
                      ? 0
                      : SAFETY * p.change(projector.probability(moved, bits, meter)) / MAGNIFICATION
                          + bits.length * values.noise();
              return p.re() > 0
                  ? Probability.of(p.log() + Math.log(p.re()), error + Math.abs(p.im() / p.re()), 0)
                  : Probability.LOST;
            })
        .toList();
  }

  /** The bits of the other modes are summed over. */
  private List<Probability> byAmplitudes(
      Overlaps overlaps, int[] modes, List<byte[]> outcomes, Meter meter) {
    Overlaps.Values values = overlaps.values(state.job());
    Wick moved = moved(values.wick(), values.noise());
    int[] others =
        Arrays.stream(whole.modes()).filter(mode -> Arrays.binarySearch(modes, mode) < 0).toArray();
    double phase =
        detail != Detail.PHASE
            ? 0
            : whole.phase()
                + freePhase.applyAsDouble(
                    whole.circuit(),
                    Outcome.parse(
                        IntStream.range(0, modes.length)
                            .mapToObj(mode -> Byte.toString(values.reference()[mode]))
                            .collect(Collectors.joining())));
    Set<Integer> counting =
        overlaps.skeleton().kicks().stream().map(Kick::number).collect(Collectors.toSet());
    return outcomes.stream()
        .map(
            given -> {
              byte[] bits = new byte[whole.modes().length];
              IntStream.range(0, modes.length).forEach(i -> bits[modes[i]] = given[i]);
              return IntStream.range(0, 1 << others.length)
                  .mapToObj(
                      rest -> {
                        IntStream.range(0, others.length)
                            .forEach(i -> bits[others[i]] = (byte) (rest >> i & 1));
                        byte[] pairs = overlaps.measurement().toPairs(bits);
                        Value ratio =
                            overlaps.ratio(values.reference(), values.wick(), pairs, meter);
                        if (ratio.isForbidden()) {
                          return Probability.ZERO;
                        }
                        double error =
                            detail == Detail.NONE
                                ? 0
                                : 2
                                        * SAFETY
                                        * ratio.change(
                                            overlaps.ratio(values.reference(), moved, pairs, meter))
                                        / MAGNIFICATION
                                    + bits.length * values.noise();
                        // A kick that nothing follows is a phase.
                        double last =
                            detail != Detail.PHASE
                                ? 0
                                : whole.kicks().stream()
                                    .filter(kick -> !counting.contains(kick.number()))
                                    .mapToDouble(
                                        kick ->
                                            bits[kick.first()] == bits[kick.second()]
                                                ? -kick.angle()
                                                : kick.angle())
                                    .sum();
                        return ratio.logSize() > Double.NEGATIVE_INFINITY
                            ? Probability.of(
                                values.log() + 2 * ratio.logSize(),
                                error,
                                phase + last + ratio.phase())
                            : Probability.LOST;
                      })
                  .reduce(Probability::plus)
                  .orElseThrow();
            })
        .toList();
  }

  /** Qubits that are no free-fermion measurement go by the means of all their products of Z. */
  private List<Probability> byParities(int[] qubits, List<byte[]> outcomes) {
    if (qubits.length > MOST_EXPANDED_QUBITS) {
      throw new LimitExceededException(
          "These "
              + qubits.length
              + " qubits cannot be read as modes here, so each of their subsets takes a mean of its"
              + " own. Measure up to "
              + MOST_EXPANDED_QUBITS
              + ".");
    }
    double[] table = ExactMeans.of(state, ParityExpansion.strings(qubits));
    ParityExpansion.transform(table);
    Circuit circuit = whole.circuit();
    double noise =
        whole.size()
            * Math.max(1, whole.kicks().size())
            * new Sweep(circuit, Sweep.Direction.FORWARD, whole.size(), new int[0])
                .noise(state.job().with(circuit))[0];
    return outcomes.stream()
        .map(bits -> table[Bits.index(bits)])
        .map(p -> p > 0 ? Probability.of(Math.log(p), noise / p, 0) : Probability.LOST)
        .toList();
  }
}
