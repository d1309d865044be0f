package org.nfnet.cpu.internal.runtime;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;

/** A loop whose iterations go to whichever threads come. A thread that comes late finds none. */
final class SharedLoop {
  private final int count;
  private final int claim;
  private final Supplier<IntConsumer> taskOfThread;
  private final AtomicLong next = new AtomicLong();
  private int running;
  private @Nullable Throwable failure;

  SharedLoop(int count, int claim, Supplier<IntConsumer> taskOfThread) {
    this.count = count;
    this.claim = claim;
    this.taskOfThread = taskOfThread;
  }

  void takePart() {
    if (!enter()) {
      return;
    }
    Throwable thrown = null;
    try {
      IntConsumer task = taskOfThread.get();
      for (long first = next.getAndAdd(claim); first < count; first = next.getAndAdd(claim)) {
        Workers.checkInterrupt();
        for (int i = (int) first; i < Math.min(count, first + claim); i++) {
          task.accept(i);
        }
      }
    } catch (RuntimeException | Error e) {
      next.set(count);
      thrown = e;
    } finally {
      leave(thrown);
    }
  }

  private synchronized boolean enter() {
    if (next.get() >= count) {
      return false;
    }
    running++;
    return true;
  }

  private synchronized void leave(@Nullable Throwable thrown) {
    running--;
    if (failure == null) {
      failure = thrown;
    }
    notifyAll();
  }

  /** Waits for the threads that are still at work, and throws the first failure. */
  synchronized void awaitEnd() {
    while (running > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        // The helpers see the flag and stop; what they still write is never read.
        next.set(count);
        Thread.currentThread().interrupt();
        Checks.notInterrupted(Thread.currentThread());
      }
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }
}
