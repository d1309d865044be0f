package org.nfnet.cuda.internal.driver;

import static org.nfnet.cuda.internal.driver.Status.driver;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import jcuda.Pointer;
import jcuda.driver.CUevent;
import jcuda.driver.CUevent_flags;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * Pinned memory that all copies pass through. The host fills one half while the other is on its
 * way, and no Java array is held while it waits for the device.
 */
final class Staging {
  static final int HALF_BYTES = 4 << 20;

  /** Moves bytes between pinned memory and the host's data, from a byte offset of that on. */
  interface Mover {
    void move(ByteBuffer pinned, long offset);
  }

  private final Pointer pinned = new Pointer();
  private final CUevent[] emptied = {new CUevent(), new CUevent()};
  private final CUevent handover = new CUevent();
  private final CUstream side = new CUstream();
  private int half;
  private int used;

  void open(Cleanup cleanup) {
    driver("cuMemAllocHost", JCudaDriver.cuMemAllocHost(pinned, 2L * HALF_BYTES));
    cleanup.add(() -> driver("cuMemFreeHost", JCudaDriver.cuMemFreeHost(pinned)));
    for (CUevent event : List.of(emptied[0], emptied[1], handover)) {
      driver(
          "cuEventCreate", JCudaDriver.cuEventCreate(event, CUevent_flags.CU_EVENT_DISABLE_TIMING));
      cleanup.add(() -> driver("cuEventDestroy", JCudaDriver.cuEventDestroy(event)));
    }
    driver(
        "cuStreamCreate", JCudaDriver.cuStreamCreate(side, CUstream_flags.CU_STREAM_NON_BLOCKING));
    cleanup.add(() -> driver("cuStreamDestroy", JCudaDriver.cuStreamDestroy(side)));
    cleanup.add(() -> driver("cuCtxSynchronize", JCudaDriver.cuCtxSynchronize()));
  }

  /** Queues a copy after the work so far. */
  void upload(Mover source, Buffer target) {
    for (long offset = 0; offset < target.bytes(); offset += HALF_BYTES) {
      send(source, target, offset, null);
    }
  }

  /** Lets {@link #uploadBeside} write to memory that the work so far may still be using. */
  void beginBeside() {
    order(null, side);
  }

  /** Copies while earlier kernels run. Later work waits for the copy. */
  void uploadBeside(Mover source, Buffer target) {
    for (long offset = 0; offset < target.bytes(); offset += HALF_BYTES) {
      send(source, target, offset, side);
      order(side, null);
    }
  }

  void download(Buffer source, Mover target) {
    for (long offset = 0; offset < source.bytes(); offset += HALF_BYTES) {
      int bytes = (int) Math.min(HALF_BYTES, source.bytes() - offset);
      int start = reserve(bytes);
      driver(
          "cuMemcpyDtoHAsync",
          JCudaDriver.cuMemcpyDtoHAsync(
              pinned.withByteOffset(start), source.pointer().withByteOffset(offset), bytes, null));
      driver("cuStreamSynchronize", JCudaDriver.cuStreamSynchronize(null));
      target.move(view(start, bytes), offset);
    }
  }

  /** The stream null is the default one. */
  private void send(Mover source, Buffer target, long offset, @Nullable CUstream stream) {
    int bytes = (int) Math.min(HALF_BYTES, target.bytes() - offset);
    int start = reserve(bytes);
    source.move(view(start, bytes), offset);
    driver(
        "cuMemcpyHtoDAsync",
        JCudaDriver.cuMemcpyHtoDAsync(
            target.pointer().withByteOffset(offset), pinned.withByteOffset(start), bytes, stream));
  }

  private void order(@Nullable CUstream first, @Nullable CUstream then) {
    driver("cuEventRecord", JCudaDriver.cuEventRecord(handover, first));
    driver("cuStreamWaitEvent", JCudaDriver.cuStreamWaitEvent(then, handover, 0));
  }

  private int reserve(int bytes) {
    if (used + bytes > HALF_BYTES) {
      driver("cuEventRecord", JCudaDriver.cuEventRecord(emptied[half], null));
      driver("cuEventSynchronize", JCudaDriver.cuEventSynchronize(emptied[1 - half]));
      half = 1 - half;
      used = 0;
    }
    int start = half * HALF_BYTES + used;
    used += (bytes + Double.BYTES - 1) & -Double.BYTES;
    return start;
  }

  private ByteBuffer view(int start, int bytes) {
    return pinned.getByteBuffer(start, bytes).order(ByteOrder.nativeOrder());
  }
}
