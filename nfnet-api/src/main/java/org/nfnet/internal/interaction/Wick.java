package org.nfnet.internal.interaction;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.kernel.BranchKernel;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.internal.BranchNode;

/**
 * The two-point values W[a, b] = -i⟨a b⟩ of some linear forms in the Majoranas. Forms are numbered
 * in the order in which they stand in a product.
 */
record Wick(Rows re, Rows im) {
  /** Within one state: aᵀΓb - i a·b. */
  static Wick within(Job job, Rows forms, Rows gamma) {
    return new Wick(
        forms.project(job, gamma), forms.times(job, forms, DenseKernel.Transpose.RIGHT).scaled(-1));
  }

  /** The same with each entry moved at random, by up to so much. */
  Wick jittered(double size) {
    RandomGenerator random = new SplittableRandom(2002);
    Wick moved = new Wick(re.scaled(1), im.scaled(1));
    for (double[] entries : List.of(moved.re.entries(), moved.im.entries())) {
      for (int i = 0; i < entries.length; i++) {
        entries[i] += random.nextDouble(-size, size);
      }
    }
    return moved;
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
