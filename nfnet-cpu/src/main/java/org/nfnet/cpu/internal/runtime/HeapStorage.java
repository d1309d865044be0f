package org.nfnet.cpu.internal.runtime;

import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;

/** Keeps matrices on the Java heap, so uploads and downloads copy nothing. */
public final class HeapStorage implements Storage {
  /** Room for one matrix of 1000 qubits for each thread; larger batches only spill the cache. */
  private static final long BATCH_BYTES_PER_THREAD = 32L << 20;

  private static final long MOST_BATCH_BYTES = 4L << 30;

  private final int threads;
  private final ArrayPool pool = new ArrayPool();

  public HeapStorage(int threads) {
    this.threads = threads;
  }

  @Override
  public Matrices zeros(int count, int rows, int columns) {
    return new HeapMatrices(
        count,
        rows,
        columns,
        pool.zeros(Limits.ARRAY_ENTRIES.check((long) count * rows * columns)),
        pool);
  }

  @Override
  public Matrices upload(int count, int rows, int columns, double[] entries) {
    return new HeapMatrices(count, rows, columns, entries, null);
  }

  @Override
  public double[] download(Matrices matrices) {
    return ((HeapMatrices) matrices).giveAway();
  }

  /** Lets go of the arrays that wait to be reused. */
  public void clear() {
    pool.clear();
  }

  @Override
  public long capacityBytes() {
    return Memory.heapBytes();
  }

  @Override
  public long batchBytes() {
    return Math.min(
        Math.min(threads * BATCH_BYTES_PER_THREAD, MOST_BATCH_BYTES), capacityBytes() / 8);
  }
}
