package org.nfnet.internal.readout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nfnet.check.internal.Memory;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.job.Job;
import org.nfnet.measure.Input;
import org.nfnet.measure.PauliString;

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
  public static Map<Sector, List<MeanTerm>> of(
      Sector whole, Input prepared, List<ModeString> strings) {
    Memory.requireHeap(
        "The Majoranas of " + strings.size() + " terms",
        (double) Integer.BYTES * strings.stream().mapToLong(ModeString::majoranaCount).sum());

    Optional<Ring> open = whole.undecided();
    Map<Sector, List<MeanTerm>> terms = new LinkedHashMap<>();
    for (int parity : open.isPresent() ? new int[] {1, -1} : new int[] {1}) {
      List<MeanTerm> own = new ArrayList<>();
      for (ModeString string : strings) {
        Job.checkInterrupt();
        own.add(
            new ModeString(
                    string.row(), string.weight() / (open.isPresent() ? 2 : 1), string.letters())
                .toTerm());
        if (open.isPresent()) {
          if (!string.isEvenOn(open.get().first(), open.get().last())) {
            throw Sector.refusal(
                "A term changes the parity, and its light cone goes all round the ring");
          }
          own.add(string.timesParity(open.get().first(), open.get().last(), parity / 2.0).toTerm());
        }
      }
      own.removeIf(
          term ->
              prepared.isBasisState()
                  && term.majoranas.length > 0
                  && term.majoranas[0] == Majoranas.BORDER);
      terms.put(whole.deciding(parity), own);
    }
    return terms;
  }

  /**
   * The one term of a string on so many modes, and that of the string times Z on every mode, if it
   * keeps the parity.
   */
  public static List<MeanTerm> aloneAndTimesParity(Readout readout, int modes, PauliString string) {
    ModeString part = readout.onModes(List.of(string)).get(0);
    MeanTerm alone = part.toTerm();
    int last = modes - 1;
    return alone.majoranas.length == 2 * last && part.isEvenOn(0, last)
        ? List.of(
            alone,
            new ModeString(1, part.weight(), part.letters()).timesParity(0, last, 1).toTerm())
        : List.of(alone);
  }
}
