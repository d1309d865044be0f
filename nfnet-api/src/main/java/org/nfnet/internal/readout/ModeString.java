package org.nfnet.internal.readout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.nfnet.error.LimitExceededException;

/**
 * A weight times X, Y or Z on some modes.
 *
 * @param row the place in its list of the string on qubits that this is a part of
 */
public record ModeString(int row, double weight, NavigableMap<Integer, Character> letters) {
  private static final int MOST_TERMS = 1 << 16;

  /**
   * Each string times a combination of X, Y and Z on a further mode. The first product takes over
   * its letters.
   */
  static List<ModeString> times(List<ModeString> sum, int mode, double[] weights) {
    List<ModeString> product = new ArrayList<>();
    for (ModeString string : sum) {
      int first = product.size();
      for (int axis = 0; axis < weights.length; axis++) {
        if (weights[axis] != 0) {
          NavigableMap<Integer, Character> letters =
              product.size() == first ? string.letters : new TreeMap<>(string.letters);
          letters.put(mode, "XYZ".charAt(axis));
          product.add(new ModeString(string.row, string.weight * weights[axis], letters));
        }
      }
      if (product.size() > MOST_TERMS) {
        throw new LimitExceededException(
            "The last one-qubit gates turn a term into more than "
                + MOST_TERMS
                + " Pauli strings. Use shorter terms, or drop those gates.");
      }
    }
    return product;
  }

  /** Whether it keeps the parity of the modes from one to another. */
  boolean isEvenOn(int first, int last) {
    return letters.subMap(first, true, last, true).values().stream()
                .filter(letter -> letter != 'Z')
                .count()
            % 2
        == 0;
  }

  /** This even string times Z on those modes, with XZ = -iY and YZ = iX. */
  ModeString timesParity(int first, int last, double factor) {
    NavigableMap<Integer, Character> product = new TreeMap<>(letters);
    int powerOfI = 0;
    for (int mode = first; mode <= last; mode++) {
      char letter = letters.getOrDefault(mode, 'I');
      powerOfI += letter == 'X' ? 3 : letter == 'Y' ? 1 : 0;
      product.put(mode, "ZYXI".charAt("IXYZ".indexOf(letter)));
    }
    product.values().removeIf(letter -> letter == 'I');
    return new ModeString(row, (powerOfI % 4 == 0 ? factor : -factor) * weight, product);
  }

  /**
   * About how many Majoranas it is the product of. Between an X or Y and the next, each mode gives
   * two, unless it has Z.
   */
  public int majoranaCount() {
    int count = 0;
    int open = -1;
    for (Map.Entry<Integer, Character> letter : letters.descendingMap().entrySet()) {
      if (letter.getValue() == 'Z') {
        count += open < 0 ? 2 : -2;
      } else {
        count += open < 0 ? 0 : 2 * (open - letter.getKey());
        open = open < 0 ? letter.getKey() : -1;
      }
    }
    return count + 2 * (open + 1);
  }

  public ModeString renamed(IntUnaryOperator place) {
    NavigableMap<Integer, Character> moved = new TreeMap<>();
    letters.forEach((mode, letter) -> moved.put(place.applyAsInt(mode), letter));
    return new ModeString(row, weight, moved);
  }

  MeanTerm toTerm() {
    MajoranaProduct product = MajoranaProduct.of(letters);
    return new MeanTerm(row, weight * product.sign(), product.majoranas());
  }
}
