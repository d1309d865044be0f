package org.nfnet.cpu.internal.runtime;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;

/** Spreads numbered tasks over the calling thread and a pool of helpers. */
public final class Workers implements AutoCloseable {
  /** Runs everything on the calling thread. */
  public static final Workers ALONE = new Workers(1);

  /** Less work than this is done before a helper could wake. */
  private static final double FLOPS_WORTH_A_HELPER = 2e6;

  /** Long claims keep threads off each other's cache lines; several for each even out the load. */
  private static final double MOST_FLOPS_PER_CLAIM = 1e7;

  private static final int CLAIMS_PER_THREAD = 16;
  private static final double FLOPS_WORTH_A_TURN = 2e8;

  private static final long IDLE_SECONDS = 30;

  /** On a helper, the thread whose interrupt ends the work. */
  private static final ThreadLocal<@Nullable Thread> CALLER = new ThreadLocal<>();

  private final int threads;
  private final ThreadPoolExecutor helpers;
  private final Turns turns = new Turns();
  private final boolean fillsMachine;

  public Workers(int threads) {
    this.threads = threads;
    fillsMachine = threads > 1 && threads >= Runtime.getRuntime().availableProcessors();
    helpers = daemonPool("nfnet-worker", Math.max(1, threads - 1), 0);
  }

  /** A pool whose threads start on demand, end when idle, and never keep the JVM alive. */
  public static ThreadPoolExecutor daemonPool(String name, int size, long stackBytes) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            size,
            size,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = new Thread(null, task, name, stackBytes);
              thread.setDaemon(true);
              // ND4J finds its back end through this loader, and the caller's may be a stranger's
              // or null.
              thread.setContextClassLoader(Workers.class.getClassLoader());
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  public int threads() {
    return threads;
  }

  /** Runs tasks 0 to count-1, each of about so many flops, and returns when all have ended. */
  public void forEach(int count, double flopsEach, IntConsumer task) {
    forEachWithScratch(count, flopsEach, () -> task);
  }

  /**
   * As {@link #forEach}, where each thread that takes part makes its own task and scratch space.
   */
  public void forEachWithScratch(int count, double flopsEach, Supplier<IntConsumer> taskOfThread) {
    int evenClaim = count / CLAIMS_PER_THREAD / threads;
    int claim = Math.max(1, Math.min(evenClaim, (int) (MOST_FLOPS_PER_CLAIM / flopsEach)));
    SharedLoop loop = new SharedLoop(count, claim, taskOfThread);
    double worthwhile = Math.min(count, count * flopsEach / FLOPS_WORTH_A_HELPER + 1);
    int team = Math.min(threads, (int) worthwhile);
    if (team == threads && count * flopsEach > FLOPS_WORTH_A_TURN) {
      onAllThreads(() -> share(loop, team));
    } else {
      share(loop, team);
    }
  }

  /** Runs work that keeps all threads busy, in turn with that of other callers. */
  public void onAllThreads(Runnable work) {
    if (fillsMachine && CALLER.get() == null) {
      turns.take(work);
    } else {
      work.run();
    }
  }

  private void share(SharedLoop loop, int team) {
    Thread caller = caller();
    Runnable help =
        () -> {
          CALLER.set(caller);
          try {
            loop.takePart();
          } finally {
            CALLER.remove();
          }
        };
    for (int helper = 1; helper < team; helper++) {
      helpers.execute(help);
    }
    loop.takePart();
    // While the helpers are busy with an outer loop, requests left waiting would keep their arrays
    // alive.
    for (int helper = 1; helper < team; helper++) {
      helpers.remove(help);
    }
    loop.awaitEnd();
  }

  /** Ends the work if the thread that asked for it has been interrupted. */
  public static void checkInterrupt() {
    Checks.notInterrupted(caller());
  }

  private static Thread caller() {
    Thread caller = CALLER.get();
    return caller == null ? Thread.currentThread() : caller;
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
