package org.nfnet.form.internal;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The Hermitian product (-i)^⌊d/2⌋ cₖ cₗ ⋯ of d rising Majoranas. In a Gaussian state its mean is
 * the Pfaffian of Γ on them. Up to a sign it is also a Pauli string.
 *
 * <p>It is held as runs of neighbouring Majoranas. So it is short both for a long hop, which has
 * two Majoranas and many letters, and for one X, which has one letter and many Majoranas.
 */
public final class MajoranaProduct {
  public static final MajoranaProduct IDENTITY = new MajoranaProduct(new int[0]);

  /** Run r has the Majoranas from {@code bounds[2r]} up to {@code bounds[2r + 1]}, without that. */
  private final int[] bounds;

  /** Receives the letters of a Pauli string, from the last qubit to the first. */
  public interface LetterVisitor {
    void visit(int qubit, char letter);
  }

  private MajoranaProduct(int[] bounds) {
    this.bounds = bounds;
  }

  /** The product of these Majoranas, which rise. */
  public static MajoranaProduct of(int... majoranas) {
    Bounds bounds = new Bounds(2 * majoranas.length);
    for (int k : majoranas) {
      bounds.toggle(k).toggle(k + 1);
    }
    return bounds.product();
  }

  /**
   * The product that is {@link #pauliSign} times a Pauli string on rising qubits. Up to phases, Xⱼ
   * is c₀ ⋯ c₂ⱼ, Zⱼ is c₂ⱼ c₂ⱼ₊₁, and Yⱼ is both.
   */
  public static MajoranaProduct ofLetters(CharSequence letters, int[] qubits) {
    Bounds bounds = new Bounds(3 * qubits.length + 1);
    for (int i = 0; i < qubits.length; i++) {
      if (letters.charAt(i) != 'Z') {
        bounds.toggle(0);
      }
    }
    for (int i = 0; i < qubits.length; i++) {
      char letter = letters.charAt(i);
      if (letter != 'X') {
        bounds.toggle(2 * qubits[i]);
      }
      if (letter != 'Z') {
        bounds.toggle(2 * qubits[i] + 1);
      }
      if (letter != 'X') {
        bounds.toggle(2 * qubits[i] + 2);
      }
    }
    return bounds.product();
  }

  /** The number of its Majoranas. */
  public int degree() {
    int degree = 0;
    for (int run = 0; run < bounds.length; run += 2) {
      degree += bounds[run + 1] - bounds[run];
    }
    return degree;
  }

  /** Its Majoranas, rising. */
  public int[] majoranas() {
    int[] majoranas = new int[degree()];
    for (int run = 0, at = 0; run < bounds.length; run += 2) {
      for (int k = bounds[run]; k < bounds[run + 1]; k++) {
        majoranas[at++] = k;
      }
    }
    return majoranas;
  }

  /** One more than the last mode that it acts on; 0 for the identity. */
  public int modes() {
    return bounds.length == 0 ? 0 : (bounds[bounds.length - 1] + 1) / 2;
  }

  /** Whether it keeps the parity of the modes from one to another, both included. */
  public boolean isEvenOn(int first, int last) {
    int flips = 0;
    for (int bound : bounds) {
      flips += bound / 2 >= first && bound / 2 <= last ? bound % 2 : 0;
    }
    return flips % 2 == 0;
  }

  /**
   * The factor ±1 between it and its Pauli string. The X and Y pair up from the last, and a pair
   * whose lower letter is Y gives -1.
   */
  public int pauliSign() {
    int sign = 1;
    boolean isInString = false;
    for (int i = bounds.length - 1; i >= 0; i--) {
      if (bounds[i] % 2 == 1) {
        boolean endsARun = i % 2 == 1;
        sign = isInString && endsARun ? -sign : sign;
        isInString = !isInString;
      }
    }
    return sign;
  }

  /**
   * Visits its Pauli string. Each Majorana puts a Z on all qubits before its own, so a qubit holds
   * 1, X, Y or XY by its own Majoranas, times Z if an odd number follow it.
   */
  public void forEachLetter(LetterVisitor visitor) {
    boolean isInString = false;
    int below = bounds.length;
    for (int mode = modes() - 1; mode >= 0; ) {
      while (below > 0 && bounds[below - 1] > 2 * mode + 1) {
        below--;
      }
      boolean hasSecond = below % 2 == 1;
      if (below > 0 && bounds[below - 1] == 2 * mode + 1) {
        visitor.visit(mode--, hasSecond == isInString ? 'X' : 'Y');
        isInString = !isInString;
      } else if (hasSecond != isInString) {
        visitor.visit(mode--, 'Z');
      } else {
        mode = below == 0 ? -1 : (bounds[below - 1] + 1) / 2 - 1;
      }
    }
  }

  /** Its Pauli string, as the letter of each qubit that has one. */
  public NavigableMap<Integer, Character> letters() {
    NavigableMap<Integer, Character> letters = new TreeMap<>();
    forEachLetter(letters::put);
    return letters;
  }

  /** The product that is {@link #pauliSign} times the Pauli string with these letters. */
  public static MajoranaProduct ofLetters(SortedMap<Integer, Character> letters) {
    StringBuilder own = new StringBuilder();
    int[] qubits = new int[letters.size()];
    letters.forEach(
        (qubit, letter) -> {
          qubits[own.length()] = qubit;
          own.append(letter);
        });
    return ofLetters(own, qubits);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MajoranaProduct product && Arrays.equals(bounds, product.bounds);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int bound : bounds) {
      hash = (hash + bound) * 0x9E3779B1;
    }
    return hash;
  }

  /** Its Pauli string, as in X2 Z3 Y4. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ");
    letters().forEach((qubit, letter) -> text.add(letter.toString() + qubit));
    return text.toString();
  }

  /** Collects rising bounds; one that comes twice in a row joins two runs. */
  private static final class Bounds {
    private final int[] values;
    private int count;

    Bounds(int most) {
      values = new int[most];
    }

    Bounds toggle(int bound) {
      if (count > 0 && values[count - 1] == bound) {
        count--;
      } else {
        values[count++] = bound;
      }
      return this;
    }

    MajoranaProduct product() {
      return new MajoranaProduct(Arrays.copyOf(values, count));
    }
  }
}
