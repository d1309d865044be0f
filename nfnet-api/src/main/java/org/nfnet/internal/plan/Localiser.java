package org.nfnet.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.internal.cone.Cut;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.ModeString;
import org.nfnet.internal.readout.Sector;
import org.nfnet.measure.PauliString;

/**
 * Sorts the strings of a mean: each goes with the whole circuit, or with its own light cone where
 * that costs less.
 */
final class Localiser {
  /** What it takes to find one step of a cone and to run it. */
  private static final double NANOSECONDS_PER_STEP = 1000;

  /** A string of fewer Majoranas costs less than any search. */
  private static final int FEWEST_MAJORANAS = 128;

  /** On a ring of two parities, a cone may be the only way; a search for it may go this far. */
  private static final double STEPS_ON_OPEN_RING = 1e6;

  private final Prepared state;
  private final LightCone.Purpose purpose;

  private @Nullable LightCone cones;

  /** A string in the modes of its cone. */
  record Local(Cut cut, ModeString string) {}

  /** The strings that stay with the whole circuit, and the others. */
  record Sorted(List<ModeString> shared, List<Local> locals) {}

  Localiser(Prepared state, LightCone.Purpose purpose) {
    this.state = state;
    this.purpose = purpose;
  }

  Sorted sort(Collection<PauliString> strings) {
    Sorted sorted = new Sorted(new ArrayList<>(), new ArrayList<>());
    for (ModeString string : state.readout().onModes(strings)) {
      Job.checkInterrupt();
      cut(
              string.majoranaCount(),
              () ->
                  string.letters().entrySet().stream()
                      .collect(
                          Collectors.toMap(
                              Map.Entry::getKey, letter -> letter.getValue().toString())))
          .ifPresentOrElse(
              cut -> sorted.locals.add(new Local(cut, string.renamed(cut::place))),
              () -> sorted.shared.add(string));
    }
    return sorted;
  }

  /**
   * The most Majoranas that a string on these modes takes, given those that it would take with no
   * cone.
   */
  int longest(int[] modes, int uncut) {
    return cut(
            uncut,
            () ->
                Arrays.stream(modes)
                    .boxed()
                    .collect(Collectors.toMap(mode -> mode, mode -> "IXYZ")))
        .map(cut -> 2 * cut.circuit().qubits())
        .orElse(uncut);
  }

  private Optional<Cut> cut(int majoranas, Supplier<Map<Integer, String>> letters) {
    Sector sector = state.sector();
    if (state.input().gaussian().isPresent()
        || majoranas == 0
        || (sector.isDefinite() && majoranas < FEWEST_MAJORANAS)) {
      return Optional.empty();
    }
    if (cones == null) {
      cones =
          new LightCone(
              state.circuit() instanceof Lowered.Stochastic stochastic
                  ? stochastic.steps()
                  : DynamicCircuit.of(state.job().circuit()),
              sector.rings(),
              state.job().parameters(),
              purpose);
    }
    return sector.isDefinite()
        ? cones
            .of(letters.get(), Costs.pfaffian(majoranas) / NANOSECONDS_PER_STEP)
            .filter(cut -> 2 * cut.circuit().qubits() < majoranas)
        : cones.of(letters.get(), STEPS_ON_OPEN_RING);
  }
}
