package org.nfnet.cuda.internal.driver;

import static org.nfnet.cuda.internal.driver.Status.driver;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import jcuda.Pointer;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.cublasHandle;
import jcuda.jcusolver.cusolverDnHandle;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.kernel.Matrices;

/** What a kernel can do while it has the device: take memory, copy, and launch. */
public final class Call implements AutoCloseable {
  private final Device device;
  private final List<Buffer> temporaries = new ArrayList<>();
  private final List<Matrices> results = new ArrayList<>();

  Call(Device device) {
    this.device = device;
  }

  /** A call within this one, whose temporary buffers are released sooner. */
  public Call nested() {
    Checks.notInterrupted(Thread.currentThread());
    return new Call(device);
  }

  public cublasHandle blas() {
    return device.blas;
  }

  public cusolverDnHandle solver() {
    return device.solver;
  }

  /** The most shared memory that a block can have. */
  public int sharedDoubles() {
    return device.sharedDoubles;
  }

  public long freeBytes() {
    return device.pool.freeBytes();
  }

  /** Matrices that outlive the call, if it succeeds. Their entries are not set. */
  public Matrices result(int count, int rows, int columns) {
    Matrices matrices = new DeviceMatrices(count, rows, columns, device.pool);
    results.add(matrices);
    return matrices;
  }

  public Matrices zeroResult(int count, int rows, int columns) {
    Matrices matrices = result(count, rows, columns);
    clear(DeviceMatrices.buffer(matrices));
    return matrices;
  }

  /** A temporary buffer, whose content is not set. */
  public Buffer bytes(long bytes) {
    if (bytes == 0) {
      return Buffer.NONE;
    }
    Buffer buffer = device.pool.allocate(bytes);
    temporaries.add(buffer);
    return buffer;
  }

  public Buffer doubles(long count) {
    return bytes(Double.BYTES * count);
  }

  public Buffer ints(long count) {
    return bytes(Integer.BYTES * count);
  }

  public void clear(Buffer buffer) {
    driver("cuMemsetD8", JCudaDriver.cuMemsetD8(buffer.pointer(), (byte) 0, buffer.bytes()));
  }

  public Buffer upload(int[] values) {
    Buffer buffer = ints(values.length);
    device.staging.upload(
        (pinned, at) ->
            pinned
                .asIntBuffer()
                .put(values, (int) (at / Integer.BYTES), pinned.remaining() / Integer.BYTES),
        buffer);
    return buffer;
  }

  public Buffer upload(byte[] values) {
    Buffer buffer = bytes(values.length);
    device.staging.upload((pinned, at) -> pinned.put(values, (int) at, pinned.remaining()), buffer);
    return buffer;
  }

  public Buffer upload(double[] values) {
    return upload(List.of(values), 0, values.length, doubles(values.length));
  }

  /** Copies so many values of each array, from an index on, into the buffer, and returns it. */
  public Buffer upload(List<double[]> arrays, int from, int count, Buffer buffer) {
    device.staging.upload(
        ofDoubles(
            (pinned, first) -> {
              for (long at = first; pinned.hasRemaining(); ) {
                int taken = (int) Math.min(pinned.remaining(), count - at % count);
                pinned.put(arrays.get((int) (at / count)), from + (int) (at % count), taken);
                at += taken;
              }
            }),
        buffer.doubles(0, (long) arrays.size() * count));
    return buffer;
  }

  /** A temporary buffer for {@link #uploadBeside}. */
  public Buffer doublesToFillBeside(long count) {
    Buffer buffer = doubles(count);
    device.staging.beginBeside();
    return buffer;
  }

  /** Copies while earlier kernels run. The source fills a piece, given the index of its start. */
  public void uploadBeside(ObjLongConsumer<DoubleBuffer> source, Buffer buffer) {
    device.staging.uploadBeside(ofDoubles(source), buffer);
  }

  private static Staging.Mover ofDoubles(ObjLongConsumer<DoubleBuffer> mover) {
    return (pinned, offset) -> mover.accept(pinned.asDoubleBuffer(), offset / Double.BYTES);
  }

  public double[] download(Buffer buffer) {
    double[] values = new double[Limits.ARRAY_ENTRIES.check(buffer.bytes() / Double.BYTES)];
    download(buffer, values, 0);
    return values;
  }

  /** Copies the whole buffer to an index of the array. */
  public void download(Buffer buffer, double[] values, long from) {
    device.staging.download(
        buffer,
        ofDoubles((pinned, at) -> pinned.get(values, (int) (from + at), pinned.remaining())));
  }

  public byte[] downloadBytes(Buffer buffer) {
    byte[] values = new byte[Limits.ARRAY_ENTRIES.check(buffer.bytes())];
    device.staging.download(
        buffer, (pinned, at) -> pinned.get(values, (int) at, pinned.remaining()));
    return values;
  }

  public void copy(Buffer from, Buffer to) {
    driver("cuMemcpyDtoD", JCudaDriver.cuMemcpyDtoD(to.pointer(), from.pointer(), from.bytes()));
  }

  /**
   * Launches a function of the device code.
   *
   * @param kernel the file and the function, such as {@code remap.cu:construct_t}
   * @param arguments matrices, buffers, ints, longs and doubles
   */
  public void launch(String kernel, Grid grid, Object... arguments) {
    Checks.notInterrupted(Thread.currentThread());
    Pointer[] pointers = Arrays.stream(arguments).map(Call::pointerTo).toArray(Pointer[]::new);
    driver(
        "cuLaunchKernel of " + kernel,
        JCudaDriver.cuLaunchKernel(
            device.programs.function(kernel),
            grid.blocks(),
            1,
            1,
            grid.width(),
            grid.height(),
            1,
            grid.sharedDoubles() * Double.BYTES,
            null,
            Pointer.to(pointers),
            null));
  }

  private static Pointer pointerTo(Object argument) {
    if (argument instanceof Integer value) {
      return Pointer.to(new int[] {value});
    }
    if (argument instanceof Long value) {
      return Pointer.to(new long[] {value});
    }
    if (argument instanceof Double value) {
      return Pointer.to(new double[] {value});
    }
    return Pointer.to(
        (argument instanceof Matrices matrices
                ? DeviceMatrices.buffer(matrices)
                : (Buffer) argument)
            .pointer());
  }

  void keepResults() {
    results.clear();
  }

  @Override
  public void close() {
    temporaries.forEach(device.pool::release);
    results.forEach(Matrices::close);
  }
}
