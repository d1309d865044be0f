package org.nfnet.io.internal.matchgate;

import java.util.ArrayList;
import java.util.List;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.io.internal.check.Claim;
import org.nfnet.io.internal.check.ImportChecker;
import org.nfnet.io.internal.qubit.QubitCircuit;

/**
 * An import that has passed its check.
 *
 * @param error the checker's bound on its distance from the source, in norm
 * @param omitted the pairs whose last phase it leaves out, unless the source lacks some too
 */
public record Checked(
    DynamicCircuit circuit, double error, Slopes slopes, List<LastPhase> omitted) {
  /** The gate rzz(angle) on two output qubits, after all others. */
  public record LastPhase(int first, int second, double angle) {}

  /** Finds the free fermions in a circuit, or refuses it. */
  public static Checked of(QubitCircuit source, double readoutError) {
    Imported found = MatchgateImport.convert(source, readoutError);
    List<LastPhase> omitted = new ArrayList<>();
    for (Claim claim : found.claims()) {
      if (claim instanceof Claim.Pair pair
          && pair.omitted() != null
          && source.unknownPhases().isEmpty()) {
        omitted.add(new LastPhase(pair.first(), pair.second(), pair.omitted().angle()));
      }
    }
    return new Checked(
        found.circuit(),
        ImportChecker.check(source, found.circuit(), found.claims()),
        found.slopes(),
        omitted);
  }
}
