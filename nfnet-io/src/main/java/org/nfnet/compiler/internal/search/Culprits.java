package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.error.UnsupportedException;

/** The gates that keep an attempt from being free-fermion. */
final class Culprits {
  /** Attempts are compared up to so many failures. Beyond that, the one that came furthest wins. */
  private static final int FAILURES_COMPARED = 40;

  /** A run this near to a matchgate was probably one before it was rounded. */
  private static final double NEAR_MISS = 1e-3;

  private static final String REMEDY =
      " Only matchgates along chains and rings, and interactions, run here; see docs/openqasm.md.";

  private final Map<Origin, String> reasons = new LinkedHashMap<>();
  private int failures;

  /** Whether some runs could not be judged, since an earlier culprit hid their axes. */
  private boolean isUnsure;

  /**
   * Those of the attempt that nearly fits. A cz is a swap times a matchgate; taken so, it would put
   * the blame on later gates, so readings with only the swaps that the file shows come first.
   */
  static Culprits ofNearest(List<Attempt> attempts) {
    List<BackwardPass> passes = new ArrayList<>();
    for (boolean mayHideSwaps : new boolean[] {false, true}) {
      attempts.forEach(
          attempt -> passes.add(BackwardPass.through(attempt, FAILURES_COMPARED, mayHideSwaps)));
    }
    passes.stream().filter(pass -> pass.runsLeft() == 0).forEach(BackwardPass::order);
    BackwardPass nearest =
        Collections.min(
            passes,
            Comparator.comparingInt(BackwardPass::runsLeft)
                .thenComparingInt(pass -> pass.culprits.failures));
    if (nearest.runsLeft() > 0) {
      nearest.finish();
    }
    return nearest.culprits;
  }

  /** The steps that failed. One that could not be judged counts twice. */
  int failures() {
    return failures;
  }

  void add(Origin origin, String why) {
    failures++;
    reasons.putIfAbsent(origin, why);
  }

  UnsupportedException refusal() {
    Origin first = Collections.min(reasons.keySet(), Comparator.comparingInt(Origin::time));
    return first.refusal(
        reasons.get(first)
            + (isUnsure
                ? " It is the first of " + reasons.size() + " or more such gates."
                : reasons.size() == 1
                    ? " It is the only such gate."
                    : " It is the first of " + reasons.size() + " such gates.")
            + REMEDY);
  }

  /** Blames a run that is no matchgate, and gives the form to go on with, if one is known. */
  Optional<Split> blame(Run run, Wire first, Wire second, double tolerance) {
    String why =
        "is not free-fermion: with it, the gates on qubits "
            + run.first()
            + " and "
            + run.second()
            + " do not multiply to a matchgate.";
    List<QubitStep.Matrix> gates = new ArrayList<>();
    first.stretch.forEach(
        gate -> gates.add(QubitStep.Matrix.fixed(gate.matrix(), run.first(), gate.origin())));
    second.stretch.forEach(
        gate -> gates.add(QubitStep.Matrix.fixed(gate.matrix(), run.second(), gate.origin())));
    List<QubitStep.Matrix> own = new ArrayList<>(run.gates());
    Collections.reverse(own);
    gates.addAll(own);
    Unitary whole = first.unexplained.tensor(second.unexplained).times(run.matrix());
    Split asItIs = Split.of(whole);
    if (asItIs.deviation() < NEAR_MISS && !first.isLost && !second.isLost) {
      add(
          run.head().origin(),
          why
              + String.format(
                  Locale.ROOT,
                  " They miss by %.0e. Print the angles with more digits, or"
                      + " transpile at level 1: higher levels may approximate.",
                  asItIs.deviation()));
      return Optional.of(asItIs);
    }
    boolean keepsParity = asItIs.matchgate().oddPart() <= tolerance;
    boolean hasOtherAxes = Canonical.of(whole).isMatchgate();
    if ((first.isLost || second.isLost) && hasOtherAxes) {
      isUnsure = true;
      failures += 2;
      return Optional.empty();
    }
    List<Origin> strays = Stream.of(first.stray, second.stray).filter(Objects::nonNull).toList();
    Map<Origin, Split> cures =
        cures(
            gates, run.first(), first.beforeStretch.tensor(second.beforeStretch), whole, tolerance);
    Split onAxes =
        Split.of(
            (first.stray == null ? first.unexplained : first.axis)
                .tensor(second.stray == null ? second.unexplained : second.axis)
                .times(run.matrix()));
    if (!strays.isEmpty()
        && !cures.containsKey(strays.get(0))
        && cures.size() <= 1
        && onAxes.deviation() <= tolerance) {
      strays.forEach(origin -> reasons.putIfAbsent(origin, why));
      failures++;
      return Optional.of(onAxes);
    }
    // Leaving out a run's only gate cures anything, so a wire that is off its axis comes first.
    boolean isStray = !strays.isEmpty() && !keepsParity && hasOtherAxes;
    Origin culprit =
        isStray && (cures.containsKey(strays.get(0)) || cures.size() <= 1)
            ? strays.get(0)
            : cures.keySet().stream().findFirst().orElse(run.head().origin());
    add(culprit, why);
    return keepsParity ? Optional.of(asItIs) : Optional.ofNullable(cures.get(culprit));
  }

  /**
   * The gates without which the whole is a matchgate, each with that form.
   *
   * @param gates the latest first; the whole is {@code after} times their product
   */
  private static Map<Origin, Split> cures(
      List<QubitStep.Matrix> gates, int leading, Unitary after, Unitary whole, double tolerance) {
    Map<Origin, Split> cures = new LinkedHashMap<>();
    Unitary later = after;
    for (QubitStep.Matrix gate : gates) {
      Unitary before = later;
      later = later.times(gate.on(leading));
      Split without = Split.of(before.times(later.adjoint()).times(whole));
      if (without.deviation() <= tolerance) {
        cures.put(gate.origin(), without);
      }
    }
    return cures;
  }
}
