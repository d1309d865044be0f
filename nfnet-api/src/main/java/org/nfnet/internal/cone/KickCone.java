package org.nfnet.internal.cone;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.internal.lower.Kick;

/**
 * The light cone among kicks, from the end back. A kick commutes with whatever has only Z on its
 * two modes, so it counts only where the question has more there.
 *
 * @param operations those that are kept
 */
public record KickCone(List<Operation> operations, List<Kick> kicks) {
  /** What a question has on a mode: nothing, at most Z, or anything. */
  public static final byte NONE = 0;

  public static final byte DIAGONAL = 1;
  public static final byte ANY = 2;

  /** A smaller number in a generator is the rounding of an import. */
  private static final double ROUNDING = 2e-15;

  /** Whether a gate moves or pairs particles. */
  public static boolean couples(Gate gate) {
    double[] g = KernelForm.generator(gate);
    return Math.max(
            Math.max(Math.abs(g[0]), Math.abs(g[1])), Math.max(Math.abs(g[2]), Math.abs(g[3])))
        > ROUNDING;
  }

  /** Whether a gate changes the number of particles. */
  public static boolean pairs(Gate gate) {
    double[] g = KernelForm.generator(gate);
    return Math.max(Math.abs(g[0] - g[3]), Math.abs(g[1] + g[2])) > ROUNDING;
  }

  /** On qubits, where a gate has a string of Z between its ends. All operations are kept. */
  public KickCone onQubits(byte[] reach) {
    return cut(reach.clone(), true, true);
  }

  /** On modes, where it has none. All operations are kept. */
  public KickCone onModes(byte[] reach) {
    return cut(reach.clone(), false, true);
  }

  /**
   * The same with just the operations that count; the reach becomes that at the start, and the
   * operations lie within it.
   */
  public KickCone alone(byte[] reach) {
    return cut(reach, false, false);
  }

  private KickCone cut(byte[] reach, boolean hasStrings, boolean keepsAll) {
    Deque<Operation> kept = new ArrayDeque<>();
    Deque<Kick> counting = new ArrayDeque<>();
    for (int place = operations.size(), next = kicks.size() - 1; place >= 0; place--) {
      for (; next >= 0 && kicks.get(next).place() == place; next--) {
        Kick kick = kicks.get(next);
        if (reach[kick.first()] == ANY || reach[kick.second()] == ANY) {
          raise(reach, kick.first(), DIAGONAL);
          raise(reach, kick.second(), DIAGONAL);
          counting.push(kick.at(kept.size()));
        }
      }
      if (place > 0 && (carry(operations.get(place - 1), reach, hasStrings) || keepsAll)) {
        kept.push(operations.get(place - 1));
      }
    }
    return new KickCone(
        List.copyOf(kept),
        counting.stream().map(kick -> kick.at(kept.size() - kick.place())).toList());
  }

  /** Takes the reach to before an operation, and tells whether that changes the question. */
  private static boolean carry(Operation operation, byte[] reach, boolean hasStrings) {
    boolean counts = false;
    for (Gate term : operation.terms()) {
      int low = Math.min(term.first(), term.second());
      int high = Math.max(term.first(), term.second());
      int ends = Math.max(reach[low], reach[high]);
      counts |=
          ends == ANY
              || ((ends == DIAGONAL
                      || (hasStrings
                          && IntStream.range(low, high).anyMatch(mode -> reach[mode] == ANY)))
                  && couples(term));
    }
    for (Gate term : counts ? operation.terms() : List.<Gate>of()) {
      boolean couples = couples(term);
      raise(reach, term.first(), couples ? ANY : DIAGONAL);
      raise(reach, term.second(), couples ? ANY : DIAGONAL);
      for (int mode = Math.min(term.first(), term.second());
          couples && hasStrings && mode < Math.max(term.first(), term.second());
          mode++) {
        raise(reach, mode, DIAGONAL);
      }
    }
    return counts;
  }

  private static void raise(byte[] reach, int mode, byte level) {
    reach[mode] = (byte) Math.max(reach[mode], level);
  }
}
