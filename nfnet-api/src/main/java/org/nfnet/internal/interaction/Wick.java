package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.internal.BranchNode;

/**
 * The two-point values W[a, b] = -i⟨a b⟩ of some linear forms in the Majoranas. Forms are numbered
 * in the order in which they stand in a product.
 */
record Wick(Rows re, Rows im) {
  /** Within one state: aᵀΓb - i a·b. */
  static Wick within(Job job, Rows forms, Rows gamma) {
    Rows im = forms.times(job, forms, DenseKernel.Transpose.RIGHT);
    Arrays.setAll(im.entries(), i -> -im.entries()[i]);
    return new Wick(forms.project(job, gamma), im);
  }

  /** The same with each entry moved at random, by up to so much. */
  Wick jittered(double size) {
    RandomGenerator random = new SplittableRandom(2002);
    UnaryOperator<Rows> move =
        rows ->
            new Rows(
                rows.count(),
                rows.length(),
                Arrays.stream(rows.entries())
                    .map(entry -> entry + random.nextDouble(-size, size))
                    .toArray());
    return new Wick(move.apply(re), move.apply(im));
  }

  /** The skew matrix on some forms, as a {@link BranchKernel.Tree} holds it. */
  double[] triangle(int[] forms) {
    Memory.requireHeap(
        "A Pfaffian of " + forms.length + " rows",
        30.0 * Double.BYTES * forms.length * forms.length);
    double[] triangle = new double[BranchNode.start(forms.length)];
    for (int i = forms.length - 2, at = 0; i >= 0; i--) {
      for (int j = forms.length - 1; j > i; j--) {
        int place = Math.min(forms[i], forms[j]) * re.length() + Math.max(forms[i], forms[j]);
        double sign = forms[i] < forms[j] ? 1 : -1;
        triangle[at++] = sign * re.entries()[place];
        triangle[at++] = sign * im.entries()[place];
      }
    }
    return triangle;
  }
}
