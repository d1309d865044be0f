package org.nfnet.internal.backend;

import java.util.Optional;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Placement;
import org.nfnet.kernel.Kernels;

/** Lets many threads use a back end, and keeps them all away from it once it is closed. */
public final class OpenBackend implements AutoCloseable {
  /** Open kernels, under their back end's name. */
  public record Named(String name, Kernels kernels) {}

  private final Named forSmallWork;
  private final Supplier<Optional<Named>> opener;
  private final int threads;
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private @Nullable Named forLargeWork;
  private volatile Named last;
  private volatile boolean closed;

  /** The opener is asked once, when large work first comes, for a back end that suits it better. */
  OpenBackend(Named forSmallWork, Supplier<Optional<Named>> opener, int threads) {
    this.forSmallWork = forSmallWork;
    this.opener = opener;
    this.threads = threads;
    last = forSmallWork;
  }

  /** The back end that large work goes to. */
  public synchronized Named forLargeWork() {
    if (forLargeWork == null) {
      forLargeWork = closed ? forSmallWork : opener.get().orElse(forSmallWork);
    }
    return forLargeWork;
  }

  /** The back end that ran the latest call. */
  public Named last() {
    return last;
  }

  /** Refuses a caller after closing, or one that has been interrupted. */
  public void requireUsable() {
    if (closed) {
      throw new IllegalStateException("The simulator is closed. Open a new one.");
    }
    Job.checkInterrupt();
  }

  /** Does work with the kernels. */
  public <T> T call(Function<Placement, T> work) {
    lock.readLock().lock();
    try {
      requireUsable();
      Placement placement =
          new Placement(forSmallWork.kernels(), () -> forLargeWork().kernels(), threads);
      T result = work.apply(placement);
      last = placement.kernels().equals(forSmallWork.kernels()) ? forSmallWork : forLargeWork();
      return result;
    } catch (OutOfMemoryError e) {
      // The check before a job knows the heap's size, but not what else the program keeps in it.
      throw new LimitExceededException(
          "The Java heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB ran out. Ask for less at once, or raise it with java -Xmx.");
    } finally {
      lock.readLock().unlock();
    }
  }

  /** Waits for running calls, then frees the back ends. Closing again does nothing. */
  @Override
  public void close() {
    lock.writeLock().lock();
    try {
      free();
    } finally {
      lock.writeLock().unlock();
    }
  }

  private synchronized void free() {
    if (!closed) {
      closed = true;
      try (Kernels small = forSmallWork.kernels()) {
        if (!forLargeWork().kernels().equals(small)) {
          forLargeWork().kernels().close();
        }
      }
    }
  }
}
