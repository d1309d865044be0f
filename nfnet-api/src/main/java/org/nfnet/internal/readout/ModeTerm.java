package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nfnet.form.internal.MajoranaProduct;

/**
 * A weight times a product of the modes' Majoranas.
 *
 * @param row the mean that it is a part of
 */
public record ModeTerm(int row, double weight, MajoranaProduct product) {
  /** A weight times the Pauli string with these letters. */
  public static ModeTerm ofLetters(int row, double weight, SortedMap<Integer, Character> letters) {
    MajoranaProduct product = MajoranaProduct.ofLetters(letters);
    return new ModeTerm(row, weight * product.pauliSign(), product);
  }

  /** This even term times Z on the modes from one to another, with XZ = -iY and YZ = iX. */
  ModeTerm timesParity(int first, int last, double factor) {
    NavigableMap<Integer, Character> letters = product.letters();
    int powerOfI = 0;
    for (int mode = first; mode <= last; mode++) {
      char letter = letters.getOrDefault(mode, 'I');
      powerOfI += letter == 'X' ? 3 : letter == 'Y' ? 1 : 0;
      letters.put(mode, "ZYXI".charAt("IXYZ".indexOf(letter)));
    }
    letters.values().removeIf(letter -> letter == 'I');
    return ofLetters(
        row, (powerOfI % 4 == 0 ? factor : -factor) * weight * product.pauliSign(), letters);
  }

  /** The same Pauli string on other modes. */
  public ModeTerm renamed(int otherRow, IntUnaryOperator place) {
    NavigableMap<Integer, Character> moved = new TreeMap<>();
    product.forEachLetter((mode, letter) -> moved.put(place.applyAsInt(mode), letter));
    return ofLetters(otherRow, weight * product.pauliSign(), moved);
  }

  /** The letter of each mode that has one, as a light cone takes it. */
  public Map<Integer, String> letters() {
    Map<Integer, String> letters = new HashMap<>();
    product.forEachLetter((mode, letter) -> letters.put(mode, String.valueOf(letter)));
    return letters;
  }

  public MeanTerm toMeanTerm() {
    int[] majoranas = product.majoranas();
    return new MeanTerm(
        row,
        weight,
        majoranas.length % 2 == 0
            ? majoranas
            : IntStream.concat(IntStream.of(Majoranas.BORDER), Arrays.stream(majoranas)).toArray());
  }
}
