package org.nfnet.cuda.internal.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR;
import static org.nfnet.cuda.internal.driver.Status.driver;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcusolver.JCusolverDn;
import jcuda.jcusolver.cusolverDnHandle;
import org.nfnet.cuda.internal.host.JCudaLoader;
import org.nfnet.cuda.internal.host.Toolkit;
import org.nfnet.error.BackendException;
import org.nfnet.error.BackendUnavailableException;

/**
 * One GPU. Calls take turns; each makes the context current on its thread and then puts back the
 * one before. All work goes to the default stream, so a buffer can be reused as soon as it is
 * released.
 */
public final class Device implements AutoCloseable {
  /** atomicAdd on doubles came with compute capability 6.0. */
  private static final int LEAST_CAPABILITY = 60;

  private static final int NAME_BYTES = 256;

  final MemoryPool pool = new MemoryPool();
  final Staging staging = new Staging();
  final cublasHandle blas = new cublasHandle();
  final cusolverDnHandle solver = new cusolverDnHandle();
  final Programs programs;

  private final CUcontext context = new CUcontext();
  private final ReentrantLock lock = new ReentrantLock();
  private final Cleanup outside = new Cleanup();
  private final Cleanup inside = new Cleanup();
  private final String description;

  /** The most shared memory that a block can ask for. */
  final int sharedDoubles;

  private Device(String description, Nvrtc compiler, int sharedBytes) {
    this.description = description;
    sharedDoubles = sharedBytes / Double.BYTES;
    programs = new Programs(compiler, sharedBytes);
  }

  /** Opens the device of that number. */
  public static Device open(int ordinal) {
    JCudaLoader.INSTANCE.prepareDriver();
    CUdevice handle = find(ordinal);
    int[] version = new int[1];
    driver("cuDriverGetVersion", JCudaDriver.cuDriverGetVersion(version));
    Toolkit toolkit = JCudaLoader.INSTANCE.prepareToolkit(version[0] / 1000);
    int capability = capability(handle);
    byte[] name = new byte[NAME_BYTES];
    driver("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length, handle));
    String description =
        "device "
            + ordinal
            + ", "
            + new String(name, UTF_8).split("\0", -1)[0]
            + ", compute capability "
            + capability / 10
            + "."
            + capability % 10
            + ", CUDA "
            + toolkit.version();
    if (capability < LEAST_CAPABILITY) {
      throw new BackendUnavailableException(
          "no device: "
              + description
              + ", is too old. Use one of capability 6.0 or more, or the cpu back end.",
          null);
    }
    Device device =
        new Device(
            description,
            Nvrtc.forDevice(capability),
            attribute(
                CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK_OPTIN, handle));
    try {
      device.acquire(handle);
      return device;
    } catch (RuntimeException | LinkageError e) {
      try (device) {
        throw e;
      }
    }
  }

  /** A device's peak rate in double precision. It needs the driver alone, and no context. */
  public static double peakFlops(int ordinal) {
    JCudaLoader.INSTANCE.prepareDriver();
    CUdevice handle = find(ordinal);
    int capability = capability(handle);
    int singleLanes = capability == 60 || (capability >= 70 && capability <= 80) ? 64 : 128;
    return 2e3
        * singleLanes
        * attribute(CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT, handle)
        * attribute(CUdevice_attribute.CU_DEVICE_ATTRIBUTE_CLOCK_RATE, handle)
        / attribute(
            CUdevice_attribute.CU_DEVICE_ATTRIBUTE_SINGLE_TO_DOUBLE_PRECISION_PERF_RATIO, handle);
  }

  private static int capability(CUdevice handle) {
    return 10 * attribute(CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR, handle)
        + attribute(CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR, handle);
  }

  private static CUdevice find(int ordinal) {
    int[] count = new int[1];
    int status = JCudaDriver.cuInit(0);
    if (status != CUresult.CUDA_ERROR_NO_DEVICE) {
      driver("cuInit", status);
      driver("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
    }
    if (ordinal >= count[0]) {
      throw new BackendUnavailableException(
          "no device: the driver sees "
              + count[0]
              + " GPUs, so none has the number "
              + ordinal
              + ". Check nvidia-smi and CUDA_VISIBLE_DEVICES, or use the cpu back end.",
          null);
    }
    CUdevice handle = new CUdevice();
    driver("cuDeviceGet", JCudaDriver.cuDeviceGet(handle, ordinal));
    return handle;
  }

  private static int attribute(int attribute, CUdevice handle) {
    int[] value = new int[1];
    driver("cuDeviceGetAttribute", JCudaDriver.cuDeviceGetAttribute(value, attribute, handle));
    return value[0];
  }

  /** The primary context is the one that other CUDA code in the process uses too. */
  private void acquire(CUdevice handle) {
    driver("cuDevicePrimaryCtxRetain", JCudaDriver.cuDevicePrimaryCtxRetain(context, handle));
    outside.add(
        () -> driver("cuDevicePrimaryCtxRelease", JCudaDriver.cuDevicePrimaryCtxRelease(handle)));
    outside.add(this::freeInsideContext);
    inside.add(pool::close);
    inside.add(programs::close);
    run(
        call -> {
          staging.open(inside);
          Status.blas("cublasCreate", JCublas2.cublasCreate(blas));
          inside.add(() -> Status.blas("cublasDestroy", JCublas2.cublasDestroy(blas)));
          Status.solver("cusolverDnCreate", JCusolverDn.cusolverDnCreate(solver));
          inside.add(
              () -> Status.solver("cusolverDnDestroy", JCusolverDn.cusolverDnDestroy(solver)));
        });
  }

  public String description() {
    return description;
  }

  /**
   * Does work on the device. Its temporary buffers are released, and on failure its results too.
   */
  public <T> T call(Function<Call, T> work) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The calculation was interrupted.");
    }
    try (Call call = new Call(this)) {
      T result;
      try (Cleanup current = new Cleanup()) {
        push(current);
        result = work.apply(call);
      }
      call.keepResults();
      return result;
    } finally {
      lock.unlock();
    }
  }

  public void run(Consumer<Call> work) {
    call(
        call -> {
          work.accept(call);
          return call;
        });
  }

  private void push(Cleanup current) {
    driver("cuCtxPushCurrent", JCudaDriver.cuCtxPushCurrent(context));
    current.add(() -> driver("cuCtxPopCurrent", JCudaDriver.cuCtxPopCurrent(new CUcontext())));
  }

  private void freeInsideContext() {
    try (Cleanup current = new Cleanup();
        inside) {
      try {
        push(current);
      } catch (BackendException e) {
        // Any call may report the failure of an earlier launch, so the frees get a second chance.
        push(current);
        throw e;
      }
    }
  }

  @Override
  public void close() {
    outside.close();
  }
}
