package org.nfnet.compiler.internal.check;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.nfnet.form.internal.MajoranaProduct;

/** iᵖᵒʷᵉʳ times a Pauli string on modes. It is immutable. */
public record SignedString(int power, NavigableMap<Integer, Character> letters) {
  static final SignedString IDENTITY = new SignedString(0, new TreeMap<>());

  /** A letter is its place here, so that an exclusive or multiplies two. */
  private static final String LETTERS = "IXYZ";

  static SignedString of(char letter, int mode) {
    return new SignedString(0, new TreeMap<>(Map.of(mode, letter)));
  }

  static SignedString of(MajoranaProduct product) {
    return new SignedString(1 - product.pauliSign(), product.letters());
  }

  /** XY = iZ, and so on in turn. */
  SignedString times(SignedString right) {
    NavigableMap<Integer, Character> product = new TreeMap<>(letters);
    int sum = power + right.power;
    for (Map.Entry<Integer, Character> letter : right.letters.entrySet()) {
      int a = LETTERS.indexOf(product.getOrDefault(letter.getKey(), 'I'));
      int b = LETTERS.indexOf(letter.getValue());
      sum += a == 0 || a == b ? 0 : b == a % 3 + 1 ? 1 : 3;
      if (a == b) {
        product.remove(letter.getKey());
      } else {
        product.put(letter.getKey(), LETTERS.charAt(a ^ b));
      }
    }
    return new SignedString(sum % 4, product);
  }

  SignedString timesI(int exponent) {
    return new SignedString(Math.floorMod(power + exponent, 4), letters);
  }

  public MajoranaProduct product() {
    return MajoranaProduct.ofLetters(letters);
  }

  /** The factor ±1 between a Hermitian one and its {@link #product}. */
  public int sign() {
    return (1 - power) * product().pauliSign();
  }
}
