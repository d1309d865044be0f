package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.compiler.internal.check.Claim;
import org.nfnet.compiler.internal.check.ImportChecker;
import org.nfnet.compiler.internal.qubit.QubitCircuit;

/**
 * An import that has passed its check.
 *
 * @param error the checker's bound on its distance from the source, in norm
 * @param omitted the pairs whose last phase it leaves out, unless the source lacks some too
 */
public record Checked(
    InteractingCircuit circuit,
    double error,
    Slopes slopes,
    List<LastPhase> omitted,
    MatchgateImport.Recipe recipe) {
  /** The gate rzz(angle) on two output qubits, after all others. */
  public record LastPhase(int first, int second, double angle) {}

  /** Finds the free fermions in a circuit, or refuses it. */
  public static Checked of(QubitCircuit source, double readoutError) {
    return of(source, MatchgateImport.convert(source, readoutError));
  }

  /**
   * The import of the same gates with other angles. It follows this one's recipe, if that gives the
   * same gates on the same modes; special angles may allow a better frame, or need another.
   */
  public Checked bind(QubitCircuit source) {
    double readoutError = circuit.free().readoutError();
    return MatchgateImport.follow(recipe, source, readoutError)
        .filter(found -> shape(found.imported().circuit()).equals(shape(circuit)))
        .map(found -> of(source, found))
        .orElseGet(() -> of(source, readoutError));
  }

  private static List<List<?>> shape(InteractingCircuit circuit) {
    return circuit.free().operationsAlone().operations().stream()
        .flatMap(operation -> operation.terms().stream())
        .<List<?>>map(gate -> List.of(gate.kind(), gate.first(), gate.second()))
        .toList();
  }

  private static Checked of(QubitCircuit source, MatchgateImport.Found result) {
    Imported found = result.imported();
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
        omitted,
        result.recipe());
  }
}
