package org.nfnet.internal.readout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.internal.Ring;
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
      Job job, Input prepared, Collection<PauliString> strings) {
    Readout readout = new Readout(job.circuit());
    Sector whole = Sector.of(job, prepared);
    Optional<Ring> open = whole.undecided();
    Map<Sector, List<MeanTerm>> terms = new LinkedHashMap<>();
    for (int parity : open.isPresent() ? new int[] {1, -1} : new int[] {1}) {
      List<MeanTerm> own = new ArrayList<>();
      int row = 0;
      for (PauliString string : strings) {
        Job.checkInterrupt();
        for (ModeString part : readout.onModes(string)) {
          own.add(
              new ModeString(part.weight() / (open.isPresent() ? 2 : 1), part.letters())
                  .toTerm(row));
          if (open.isPresent()) {
            if (!part.isEvenOn(open.get().first(), open.get().last())) {
              throw Sector.refusal("The term " + Checks.quote(string) + " mixes the two");
            }
            own.add(
                part.timesParity(open.get().first(), open.get().last(), parity / 2.0).toTerm(row));
          }
        }
        row++;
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
   * The one term of a string within a circuit's frame, and that of the string times Z on every
   * mode, if it keeps the parity.
   */
  public static List<MeanTerm> aloneAndTimesParity(Circuit circuit, PauliString string) {
    ModeString part = new Readout(circuit).onModes(string).get(0);
    MeanTerm alone = part.toTerm(0);
    int last = circuit.qubits() - 1;
    return alone.majoranas.length == 2 * last && part.isEvenOn(0, last)
        ? List.of(alone, part.timesParity(0, last, 1).toTerm(1))
        : List.of(alone);
  }
}
