package org.nfnet.internal.gaussian;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.nfnet.check.internal.Lazy;
import org.nfnet.internal.cone.Cut;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.ModeTerm;
import org.nfnet.internal.route.Prices;

/**
 * Sorts the terms of some means: each goes with the whole circuit, or with its own light cone where
 * that costs less.
 */
public final class Localiser {
  /** A term of fewer Majoranas costs less than any search. */
  private static final int FEWEST_MAJORANAS = 128;

  /** On a ring of two parities, a cone may be the only way; a search for it may go this far. */
  private static final double STEPS_ON_OPEN_RING = 1e6;

  private final Prepared state;
  private final Supplier<LightCone> cones;

  /** A term in the modes of its cone. */
  public record Local(Cut cut, ModeTerm term) {}

  /** The terms that stay with the whole circuit, and the others. */
  public record Sorted(List<ModeTerm> shared, List<Local> locals) {}

  public Localiser(Prepared state, LightCone.Purpose purpose) {
    this.state = state;
    cones = Lazy.of(() -> LightCone.onQubits(state, purpose));
  }

  public Sorted sort(List<ModeTerm> terms) {
    Sorted sorted = new Sorted(new ArrayList<>(), new ArrayList<>());
    for (ModeTerm term : terms) {
      Job.checkInterrupt();
      cut(term.product().degree(), term::letters)
          .ifPresentOrElse(
              cut -> sorted.locals.add(new Local(cut, term.renamed(term.row(), cut::place))),
              () -> sorted.shared.add(term));
    }
    return sorted;
  }

  /**
   * The most Majoranas that a term on these modes takes, given those that it would take with no
   * cone.
   */
  int longest(int[] modes, int uncut) {
    return cut(uncut, () -> LightCone.onEach(modes, "IXYZ"))
        .map(cut -> 2 * cut.modes().size())
        .orElse(uncut);
  }

  private Optional<Cut> cut(int majoranas, Supplier<Map<Integer, String>> term) {
    boolean isDefinite = state.sector().isDefinite();
    if (state.input().gaussian().isPresent()
        || majoranas == 0
        || (isDefinite && majoranas < FEWEST_MAJORANAS)) {
      return Optional.empty();
    }
    Map<Integer, String> letters = term.get();
    return cones
        .get()
        .within(
            letters,
            isDefinite ? Prices.pfaffian(majoranas) / Prices.CONE_STEP : STEPS_ON_OPEN_RING)
        .flatMap(kept -> Cut.of(state, kept, letters.keySet()))
        .filter(cut -> !isDefinite || 2 * cut.modes().size() < majoranas);
  }
}
