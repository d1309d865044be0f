package org.nfnet.cli.internal.common;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Progress on standard error: a bar on a terminal, and elsewhere a line now and then. */
public final class Progress implements AutoCloseable {
  /** The launcher knows whether standard error is a terminal; Java cannot tell. */
  private static final boolean TERMINAL = Boolean.getBoolean("nfnet.terminal");

  private static final long QUIET_MILLISECONDS = TERMINAL ? 500 : 10_000;
  private static final long REFRESH_MILLISECONDS = TERMINAL ? 200 : 10_000;
  private static final int WIDTH = 78;

  private final String task;
  private final long steps;
  private final PrintWriter err;
  private final long start = System.nanoTime();
  private final Timer timer = new Timer("nfnet-progress", true);
  private final AtomicLong done = new AtomicLong();
  private @Nullable ProgressBar bar;
  private boolean closed;

  /** For a job of one step: how many percent of it are done, if the engine tells. */
  private volatile int percent = -1;

  Progress(String task, long steps, PrintWriter err) {
    this.task = task;
    this.steps = steps;
    this.err = err;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            show();
          }
        },
        QUIET_MILLISECONDS,
        REFRESH_MILLISECONDS);
  }

  /** Counts steps as done. */
  public void advance(long finished) {
    done.addAndGet(finished);
  }

  /** Notes which share of the running step is done. */
  public void reach(double share) {
    percent = (int) (100 * share);
  }

  private synchronized void show() {
    if (closed) {
      return;
    }
    if (!TERMINAL) {
      err.println(
          task
              + ": "
              + (steps > 1
                  ? done + " of " + steps + " done"
                  : percent >= 0 ? percent + "% done" : "still working")
              + " after "
              + Duration.ofNanos(System.nanoTime() - start).toSeconds()
              + " s");
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(steps > 1 ? steps : percent >= 0 ? 100 : -1)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis((int) REFRESH_MILLISECONDS)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.stepTo(steps > 1 ? done.get() : Math.max(0, percent));
  }

  private void draw(String line) {
    err.print("\r" + line);
    err.flush();
  }

  @Override
  public synchronized void close() {
    boolean wasOpen = !closed;
    closed = true;
    timer.cancel();
    if (wasOpen && bar != null) {
      bar.close();
      draw(" ".repeat(WIDTH) + "\r");
    }
  }
}
