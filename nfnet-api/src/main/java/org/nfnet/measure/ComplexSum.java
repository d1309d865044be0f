package org.nfnet.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.check.internal.Symmetry;
import org.nfnet.form.internal.MajoranaProduct;

/** A sum of products of Majoranas with complex weights, which has to come out Hermitian. */
final class ComplexSum {
  /** Where fermion terms cancel, what is left of them up to this share is rounding error. */
  private static final double CANCELLED = 1e-15;

  private static final double LARGEST_WEIGHT = 1e100;
  private static final int BYTES_PER_PRODUCT = 200;

  /** The total weight of one product. */
  private static final class Weight {
    double re;
    double im;

    /** The sum of the sizes of its parts. */
    double size;

    /** Whether it is wanted even if it is 0. The parts of a fermion term are not. */
    boolean isNamed;
  }

  private record Written(Ladders ladders, double re, double im) {}

  private final Map<MajoranaProduct, Weight> weights = new LinkedHashMap<>();
  private final List<Written> fermionTerms = new ArrayList<>();
  private double largest;

  void add(double re, double im, MajoranaProduct product) {
    addPart(re, im, product).isNamed = true;
  }

  void add(double re, double im, Ladders ladders) {
    fermionTerms.add(new Written(ladders, re, im));
    ladders.expand(re, im, this::addRising);
  }

  /** Adds a plain product of Majoranas in any order. They anticommute, and each squares to 1. */
  void addMajoranas(double re, double im, int[] given) {
    int[] rising = new int[given.length];
    int count = 0;
    int sign = 1;
    for (int k : given) {
      int place = Arrays.binarySearch(rising, 0, count, k);
      int after = place < 0 ? -place - 1 : place + 1;
      sign *= (count - after) % 2 == 0 ? 1 : -1;
      System.arraycopy(rising, after, rising, place < 0 ? after + 1 : place, count - after);
      if (place < 0) {
        rising[after] = k;
      }
      count += place < 0 ? 1 : -1;
    }
    addRising(sign * re, sign * im, Arrays.copyOf(rising, count));
  }

  /** A plain product of d Majoranas is i^⌊d/2⌋ times the Hermitian one. */
  private void addRising(double re, double im, int[] majoranas) {
    int powerOfI = majoranas.length / 2 % 4;
    double sign = powerOfI < 2 ? 1 : -1;
    addPart(
        sign * (powerOfI % 2 == 0 ? re : -im),
        sign * (powerOfI % 2 == 0 ? im : re),
        MajoranaProduct.of(majoranas));
  }

  private Weight addPart(double re, double im, MajoranaProduct product) {
    double size = Math.abs(re) + Math.abs(im);
    if (!(size <= LARGEST_WEIGHT)) {
      throw new IllegalArgumentException(
          "The weight of "
              + Checks.quote(product)
              + " is "
              + (im == 0 ? product.pauliSign() * re : size)
              + ". Use a finite number between -1e100 and 1e100.");
    }
    if (weights.size() % 4096 == 4095) {
      Memory.requireHeap("The terms of the observable", 2.0 * BYTES_PER_PRODUCT * weights.size());
    }
    Weight weight = weights.computeIfAbsent(product, key -> new Weight());
    weight.re += re;
    weight.im += im;
    weight.size += size;
    largest = Math.max(largest, size);
    return weight;
  }

  /** The real weights. Imaginary parts may be left only by rounding. */
  Map<MajoranaProduct, Double> hermitian() {
    Map<MajoranaProduct, Double> real = new LinkedHashMap<>();
    weights.forEach(
        (product, weight) -> {
          if (!Symmetry.isRounding(weight.im, weight.size, largest)) {
            throw notHermitian(product, weight.im);
          }
          if (weight.isNamed || Math.abs(weight.re) > CANCELLED * weight.size) {
            real.put(product, weight.re + 0);
          }
        });
    return real;
  }

  /** One more than the last mode that is named, even if its terms cancel. */
  int modes() {
    return weights.keySet().stream().mapToInt(MajoranaProduct::modes).max().orElse(0);
  }

  /** Blames the first fermion term that gives the product and lacks its adjoint. */
  private IllegalArgumentException notHermitian(MajoranaProduct product, double imaginary) {
    Map<Ladders, Written> totals = new LinkedHashMap<>();
    for (Written term : fermionTerms) {
      totals.merge(term.ladders, term, (a, b) -> new Written(a.ladders, a.re + b.re, a.im + b.im));
    }
    for (Written own : totals.values()) {
      Ladders adjoint = own.ladders.adjoint();
      Written partner = totals.getOrDefault(adjoint, new Written(adjoint, 0, 0));
      Set<MajoranaProduct> parts = new HashSet<>();
      own.ladders.expand(1, 0, (re, im, majoranas) -> parts.add(MajoranaProduct.of(majoranas)));
      double mismatch = Math.hypot(own.re - partner.re, own.im + partner.im);
      if (parts.contains(product)
          && !Symmetry.isRounding(mismatch, Math.hypot(own.re, own.im), largest)) {
        return new IllegalArgumentException(
            "The sum is not Hermitian: the term "
                + number(own.re, own.im)
                + " "
                + own.ladders
                + (own.ladders.equals(adjoint)
                    ? " is its own adjoint. Give it a real weight."
                    : " lacks its partner. Give the sum "
                        + number(own.re, -own.im)
                        + " "
                        + adjoint
                        + " too."));
      }
    }
    return new IllegalArgumentException(
        "The weight of "
            + Checks.quote(product)
            + " has the imaginary part "
            + product.pauliSign() * imaginary
            + ". Give a Hermitian sum.");
  }

  private static String number(double re, double im) {
    return im == 0 ? Double.toString(re) : "(" + re + (im < 0 ? "" : "+") + im + "j)";
  }
}
