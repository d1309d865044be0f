package org.nfnet.cuda.internal.driver;

import java.util.List;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;

/** Keeps matrices in device memory, and sizes batches by what is free of it. */
public record DeviceStorage(Device device) implements Storage {
  /** A batch this large fills any GPU, and its index arrays still fit the Java heap. */
  private static final long MOST_BATCH_BYTES = 2L << 30;

  /** The columns, the covariances, the minors and the scratch can each hold a batch at once. */
  private static final int BATCHES_AT_ONCE = 5;

  @Override
  public Matrices zeros(int count, int rows, int columns) {
    return device.call(call -> call.zeroResult(count, rows, columns));
  }

  @Override
  public Matrices upload(int count, int rows, int columns, double[] entries) {
    return device.call(
        call -> {
          Matrices matrices = call.result(count, rows, columns);
          call.upload(List.of(entries), 0, entries.length, DeviceMatrices.buffer(matrices));
          return matrices;
        });
  }

  @Override
  public double[] download(Matrices matrices) {
    return device.call(call -> call.download(DeviceMatrices.buffer(matrices)));
  }

  @Override
  public long capacityBytes() {
    return device.call(Call::freeBytes) / 10 * 9;
  }

  @Override
  public long batchBytes() {
    return Math.min(MOST_BATCH_BYTES, device.call(Call::freeBytes) / BATCHES_AT_ONCE);
  }
}
