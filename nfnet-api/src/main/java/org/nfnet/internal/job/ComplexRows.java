package org.nfnet.internal.job;

import org.nfnet.kernel.DenseKernel;

/** A complex matrix on the host, whose products run on the back end. */
public record ComplexRows(Rows re, Rows im) {
  public static ComplexRows zeros(int count, int length) {
    return new ComplexRows(Rows.zeros(count, length), Rows.zeros(count, length));
  }

  /** As the kernels take it: each real part before its imaginary part. */
  public Rows interleaved() {
    Rows both = Rows.zeros(re.count(), 2 * re.length());
    for (int i = 0; i < re.entries().length; i++) {
      both.entries()[2 * i] = re.entries()[i];
      both.entries()[2 * i + 1] = im.entries()[i];
    }
    return both;
  }

  public ComplexRows times(Job job, Rows real, DenseKernel.Transpose transpose) {
    return new ComplexRows(re.times(job, real, transpose), im.times(job, real, transpose));
  }

  /** A transpose takes no conjugate. */
  public ComplexRows times(Job job, ComplexRows other, DenseKernel.Transpose transpose) {
    ComplexRows byReal = times(job, other.re, transpose);
    ComplexRows byImaginary = times(job, other.im, transpose);
    return new ComplexRows(byReal.re.plus(-1, byImaginary.im), byReal.im.plus(1, byImaginary.re));
  }
}
