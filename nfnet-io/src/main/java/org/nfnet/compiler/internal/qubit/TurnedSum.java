package org.nfnet.compiler.internal.qubit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nfnet.measure.PauliString;

/** A Pauli sum after a gate on each qubit. */
public final class TurnedSum {
  /** More parts than this cannot cancel to a quadratic sum in any ordinary basis. */
  private static final int MOST_PARTS = 1000;

  private TurnedSum() {}

  /** Whether a string on neighbouring modes is a product of two Majoranas. */
  public static boolean isQuadratic(String letters) {
    return letters.matches("Z|[XY]Z*+[XY]");
  }

  /** The weight of each string; empty if a term has too many parts. */
  public static Optional<Map<PauliString, Value>> of(
      Map<PauliString, Value> terms, IntFunction<Unitary> gateOfQubit) {
    Map<Integer, double[]> rotations = new HashMap<>();
    Map<PauliString, Value> sum = new LinkedHashMap<>();
    for (Map.Entry<PauliString, Value> term : terms.entrySet()) {
      int[] qubits = term.getKey().qubits();
      Map<String, Double> parts = Map.of("", 1.0);
      for (int i = 0; i < qubits.length; i++) {
        parts =
            times(
                parts,
                rotations.computeIfAbsent(
                    qubits[i], qubit -> Rotations.of(gateOfQubit.apply(qubit))),
                term.getKey().letters().charAt(i) - 'X');
        if (parts.size() > MOST_PARTS) {
          return Optional.empty();
        }
      }
      parts.forEach(
          (letters, share) ->
              sum.merge(
                  PauliString.of(letters, qubits),
                  term.getValue().map(share * term.getValue().number(), share),
                  (one, other) -> one.with(other, one.number() + other.number(), 1, 1)));
    }
    return Optional.of(sum);
  }

  private static Map<String, Double> times(Map<String, Double> parts, double[] rotation, int axis) {
    Map<String, Double> longer = new LinkedHashMap<>();
    parts.forEach(
        (letters, share) ->
            IntStream.range(0, 3)
                .filter(row -> Math.abs(share * rotation[3 * row + axis]) > Rotations.ROUNDING)
                .forEach(
                    row ->
                        longer.put(
                            letters + (char) ('X' + row), share * rotation[3 * row + axis])));
    return longer;
  }
}
