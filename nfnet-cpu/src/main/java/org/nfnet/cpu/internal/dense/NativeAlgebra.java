package org.nfnet.cpu.internal.dense;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.error.BackendException;
import org.nfnet.error.LimitExceededException;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.HermitianKernel;
import org.nfnet.kernel.Matrices;

/**
 * Runs ND4J and OpenBLAS on a thread of our own, which starts with the first call.
 *
 * <p>Threaded LAPACK overflows a default Java stack and kills the JVM, so this thread has a large
 * one. One call runs at a time, since each already uses all cores. An interrupted caller leaves at
 * once, and the call ends by itself.
 */
public final class NativeAlgebra implements AutoCloseable {
  private static final long STACK_BYTES = 64L << 20;

  private final Workers workers;
  private final ThreadPoolExecutor thread = Workers.daemonPool("nfnet-blas", 1, STACK_BYTES);
  private volatile @Nullable OpenBlas blas;

  public NativeAlgebra(Workers workers) {
    this.workers = workers;
  }

  /** Whether the other methods can be called. The first to ask starts OpenBLAS. */
  public boolean isAvailable() {
    if (!NativeStart.isKnownToWork()) {
      await(thread.submit(NativeStart::openBlas));
    }
    return NativeStart.isKnownToWork();
  }

  /** What has failed to start and why, for the back end's status. */
  public static String remark() {
    return NativeStart.remark();
  }

  /** Adds factor · A B to one matrix of the sum. */
  void addProduct(
      double factor,
      Matrices a,
      Matrices b,
      DenseKernel.Transpose transpose,
      Matrices sum,
      int matrix) {
    run(library -> library.addProduct(factor, a, b, transpose, sum, matrix));
  }

  /** Replaces a symmetric matrix by its eigenvectors, one to a row. */
  void eigenvectors(double[] data, int offset, int size) {
    run(library -> library.eigenvectors(data, offset, size));
  }

  /** See {@link HermitianKernel#eigenvectors}. */
  public double[] hermitianEigenvectors(double[] hermitian, int size) {
    double[] values = new double[size];
    run(library -> library.hermitianEigenvectors(hermitian, values));
    return values;
  }

  /** Multiplies the determinant by that of a complex block, and solves for the tail of x. */
  void solve(
      double[] data, int offset, int size, int stride, double[] x, ComplexProduct determinant) {
    run(library -> library.solve(data, offset, size, stride, x, determinant));
  }

  /** Multiplies the determinant by that of a complex matrix, and inverts that if it can be. */
  void invert(double[] data, int offset, int size, ComplexProduct determinant) {
    run(library -> library.invert(data, offset, size, determinant));
  }

  private void run(Consumer<OpenBlas> call) {
    workers.onAllThreads(() -> submitAndWait(call));
  }

  private void submitAndWait(Consumer<OpenBlas> call) {
    await(
        thread.submit(
            () -> {
              OpenBlas library = blas == null ? new OpenBlas() : blas;
              blas = library;
              library.withThreads(workers.threads(), () -> call.accept(library));
            }));
  }

  private static void await(Future<?> running) {
    while (!isDone(running)) {
      try {
        Workers.checkInterrupt();
      } catch (CancellationException e) {
        running.cancel(false);
        throw e;
      }
    }
  }

  /** Waits only briefly, since the thread to watch for an interrupt may not be this one. */
  private static boolean isDone(Future<?> running) {
    try {
      running.get(50, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof LimitExceededException limit) {
        throw limit;
      }

      throw new BackendException(
          "A call to ND4J or OpenBLAS failed: " + e.getCause() + ".", e.getCause());
    }
  }

  @Override
  public void close() {
    if (blas != null || thread.getActiveCount() > 0) {
      thread.execute(
          () -> {
            OpenBlas library = blas;
            if (library != null) {
              library.release();
            }
          });
    }
    thread.shutdown();
    try {
      thread.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
