package org.nfnet.internal.readout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nfnet.check.internal.Memory;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.job.Job;
import org.nfnet.measure.Input;

/**
 * A part weight · Pf(Γ⁺[majoranas]) of the mean of a Pauli string.
 *
 * @param row the string's place in its list
 * @param majoranas rising, and led by the border if the string has an odd number
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record MeanTerm(int row, double weight, int[] majoranas) {
  /**
   * The terms of each sector that a prepared input lies in. In two sectors, ⟨O⟩ = Σ ⟨O (1 ± P) /
   * 2⟩.
   */
  public static Map<Sector, List<MeanTerm>> of(Sector whole, Input prepared, List<ModeTerm> given) {
    Memory.requireHeap(
        "The Majoranas of " + given.size() + " terms",
        (double) Integer.BYTES * given.stream().mapToLong(term -> term.product().degree()).sum());
    Ring open = whole.undecided().orElse(null);
    Map<Sector, List<MeanTerm>> terms = new LinkedHashMap<>();
    for (int parity : open != null ? new int[] {1, -1} : new int[] {1}) {
      List<MeanTerm> own = new ArrayList<>();
      for (ModeTerm term : given) {
        Job.checkInterrupt();
        if (open == null) {
          own.add(term.toMeanTerm());
        } else if (term.product().isEvenOn(open.first(), open.last())) {
          own.add(new ModeTerm(term.row(), term.weight() / 2, term.product()).toMeanTerm());
          own.add(term.timesParity(open.first(), open.last(), parity / 2.0).toMeanTerm());
        } else {
          throw Sector.mixed(
              "A term changes the parity, and its light cone goes all round the ring");
        }
      }
      own.removeIf(term -> prepared.isBasisState() && term.isOdd());
      terms.put(whole.deciding(parity), own);
    }
    return terms;
  }

  /** The terms of a state that has to lie in one sector. */
  public static List<MeanTerm> inOneSector(Sector sector, Input prepared, List<ModeTerm> given) {
    return Objects.requireNonNull(of(sector.definite(), prepared, given).get(sector));
  }

  /** Whether it changes the parity. */
  public boolean isOdd() {
    return majoranas.length > 0 && majoranas[0] == Majoranas.BORDER;
  }

  /**
   * The one term of a product on so many modes, and, as row 1, that of the product times Z on every
   * mode, if that may be quadratic.
   */
  public static List<MeanTerm> aloneAndTimesParity(
      Readout readout, int modes, MajoranaProduct product) {
    ModeTerm part = readout.onModes(List.of(product)).terms().get(0);
    int last = modes - 1;
    return part.product().degree() == 2 * last && part.product().isEvenOn(0, last)
        ? List.of(
            part.toMeanTerm(),
            new ModeTerm(1, part.weight(), part.product()).timesParity(0, last, 1).toMeanTerm())
        : List.of(part.toMeanTerm());
  }
}
