package org.nfnet.internal.backend;

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Placement;
import org.nfnet.kernel.Kernels;

/** Lets many threads use a back end, and keeps them all away from it once it is closed. */
public final class OpenBackend implements AutoCloseable {
  /** Open kernels, under their back end's name. */
  public record Named(String name, Kernels kernels) {}

  private final Named forSmallWork;
  private final Reserve reserve;
  private final int threads;
  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  private volatile Named last;
  private volatile boolean closed;

  OpenBackend(Named forSmallWork, Reserve reserve, int threads) {
    this.forSmallWork = forSmallWork;
    this.reserve = reserve;
    this.threads = threads;
    last = forSmallWork;
  }

  /** The back end that large work may go to, which this opens. */
  public Named forLargeWork() {
    return reserve.open().orElse(forSmallWork);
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

  /**
   * Does work with the kernels. Work that is too large for the reserve is started again on the CPU.
   */
  public <T> T call(Function<Placement, T> work) {
    lock.readLock().lock();
    try {
      requireUsable();
      Placement placement =
          new Placement(
              forSmallWork.kernels(), cost -> reserve.forWork(cost).map(Named::kernels), threads);
      try {
        T result = work.apply(placement);
        last = placement.hasMoved() ? forLargeWork() : forSmallWork;
        return result;
      } catch (LimitExceededException e) {
        if (!placement.hasMoved()) {
          throw e;
        }
        last = forSmallWork;
        return work.apply(Placement.on(forSmallWork.kernels(), threads));
      }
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
      try {
        reserve.close();
      } finally {
        forSmallWork.kernels().close();
      }
    }
  }
}
