package org.nfnet.cuda.internal.driver;

import static org.nfnet.cuda.internal.driver.Status.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    toDevice(Pointer.to(values), buffer, buffer.bytes());
    return buffer;
  }

  public Buffer upload(byte[] values) {
    Buffer buffer = bytes(values.length);
    toDevice(Pointer.to(values), buffer, buffer.bytes());
    return buffer;
  }

  public Buffer upload(double[] values) {
    return upload(values, 0, values.length, doubles(values.length));
  }

  /** Copies so many values, from an index on, into the buffer, and returns it. */
  public Buffer upload(double[] values, int from, int count, Buffer buffer) {
    toDevice(
        Pointer.to(values).withByteOffset((long) Double.BYTES * from),
        buffer,
        (long) Double.BYTES * count);
    return buffer;
  }

  public double[] download(Buffer buffer) {
    double[] values = new double[Limits.ARRAY_ENTRIES.check(buffer.bytes() / Double.BYTES)];
    download(buffer, Pointer.to(values), 0);
    return values;
  }

  public byte[] downloadBytes(Buffer buffer) {
    byte[] values = new byte[Limits.ARRAY_ENTRIES.check(buffer.bytes())];
    download(buffer, Pointer.to(values), 0);
    return values;
  }

  /** Copies the whole buffer to a byte offset of host memory. */
  public void download(Buffer buffer, Pointer host, long offset) {
    if (buffer.bytes() > 0) {
      driver(
          "cuMemcpyDtoH",
          JCudaDriver.cuMemcpyDtoH(host.withByteOffset(offset), buffer.pointer(), buffer.bytes()));
    }
  }

  public void copy(Buffer from, Buffer to) {
    driver("cuMemcpyDtoD", JCudaDriver.cuMemcpyDtoD(to.pointer(), from.pointer(), from.bytes()));
  }

  private static void toDevice(Pointer host, Buffer buffer, long bytes) {
    if (bytes > 0) {
      driver("cuMemcpyHtoD", JCudaDriver.cuMemcpyHtoD(buffer.pointer(), host, bytes));
    }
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
