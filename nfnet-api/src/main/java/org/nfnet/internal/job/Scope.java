package org.nfnet.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;

/** Owns handles, and closes them all however the work ends. */
public final class Scope implements AutoCloseable {
  private final Supplier<Kernels> kernels;
  private final List<Matrices> handles = new ArrayList<>();

  public Scope(Kernels kernels) {
    this.kernels = () -> kernels;
  }

  /** A scope on the job's back end, which may be opened before the job is planned. */
  public Scope(Job job) {
    kernels = job::kernels;
  }

  /** Takes a handle over and returns it. */
  public Matrices own(Matrices handle) {
    handles.add(handle);
    return handle;
  }

  /** Owned zeros in the shape of the given matrices. */
  public Matrices zerosLike(Matrices shape) {
    return own(kernels.get().storage().zeros(shape.count(), shape.rows(), shape.columns()));
  }

  /** The owned product factor · A B. */
  public Matrices product(double factor, Matrices a, Matrices b, DenseKernel.Transpose transpose) {
    Job.checkInterrupt();
    int rows = transpose == DenseKernel.Transpose.LEFT ? a.columns() : a.rows();
    int columns = transpose == DenseKernel.Transpose.RIGHT ? b.rows() : b.columns();
    Matrices product = own(kernels.get().storage().zeros(a.count(), rows, columns));
    kernels.get().dense().addProduct(factor, a, b, transpose, product);
    return product;
  }

  @Override
  public void close() {
    handles.forEach(Matrices::close);
    handles.clear();
  }
}
