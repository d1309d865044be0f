package org.nfnet.internal.band;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.spectral.Instant;
import org.nfnet.kernel.BandKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.measure.Input;

/**
 * Takes Γ to some times by Taylor steps. The terms of one step also give every time inside it, so
 * many times cost no further steps. After each, the outer diagonals that are negligible are
 * dropped.
 */
final class Stepper {
  /** The most steps; their errors add up, each about 1e-15. */
  static final int MOST_STEPS = 100_000;

  /**
   * The length of a step times the equation's norm. Its terms then stay below 11, so that little
   * cancels.
   */
  private static final double LONGEST_STEP = 4;

  private static final double LAST_TERM = 1e-15;

  /** Beyond the light cone, Γ falls to rounding error within about so many terms' reach. */
  private static final double TAIL = 25;

  private final Lindblad equation;
  private final StartBand start;
  private final int startWidth;
  private final double[] times;

  /** The farthest diagonal that is read. */
  private final int farthest;

  /** For an input whose blocks of Γ, which have no border, are read at some times. */
  Stepper(Lindblad equation, Input prepared, double[] times, List<int[]> blocks) {
    this.equation = equation;
    this.times = times;
    start = new StartBand(prepared, equation);
    startWidth = start.width();
    farthest =
        blocks.stream()
            .filter(block -> block.length > 0)
            .map(block -> Arrays.stream(block).map(equation::place).summaryStatistics())
            .mapToInt(span -> span.getMax() - span.getMin())
            .max()
            .orElse(1);
  }

  static BandKernel kernel(Job job) {
    return job.kernel(Kernels::band, "loss, gain and dephasing");
  }

  /** The steps to the latest time, and to the earliest. */
  double steps() {
    return Math.ceil(equation.norm() * (longest(1) + longest(-1)) / LONGEST_STEP);
  }

  private double longest(int direction) {
    return Math.max(0, Arrays.stream(times).map(time -> direction * time).max().orElse(0));
  }

  /** About how many products of two numbers it takes. */
  double products() {
    double spread = equation.speed() * Math.max(longest(1), longest(-1));
    double meanWidth =
        Math.min(equation.size() / 2.0, startWidth + spread / 2 + TAIL * equation.reach());
    double forSteps = Math.max(1, steps()) * 2 * (equation.offsets().length + 1);
    double forReading = times.length * Math.min(1, farthest / meanWidth);
    return terms(LONGEST_STEP) * meanWidth * equation.size() * (forSteps + forReading);
  }

  /** How many terms of exp(length) - 1 count. */
  private static int terms(double length) {
    int terms = 1;
    for (double next = length * length / 2;
        next > LAST_TERM * length;
        next *= length / (terms + 1)) {
      terms++;
    }
    return terms;
  }

  /** Gives the reader Γ at each time, with that time's number. */
  void run(Job job, ObjIntConsumer<Instant> reader) {
    try (Scope scope = new Scope(job)) {
      BandKernel.Equation uploaded =
          new BandKernel.Equation(equation.offsets(), equation.rows().upload(job, scope));
      for (int direction : new int[] {1, -1}) {
        List<Integer> wanted =
            IntStream.range(0, times.length)
                .filter(i -> (times[i] < 0) == (direction < 0))
                .boxed()
                .sorted(Comparator.comparingDouble(this::distance))
                .toList();
        if (!wanted.isEmpty()) {
          try (Walk walk = new Walk(job, equation, uploaded, start, startWidth)) {
            visit(job, walk, direction, wanted, reader);
          }
        }
      }
    }
  }

  private double distance(int time) {
    return Math.abs(times[time]);
  }

  /**
   * Walks past some times, the nearest first. A step ends early if it holds more of them than fit.
   */
  private void visit(
      Job job, Walk walk, int direction, List<Integer> wanted, ObjIntConsumer<Instant> reader) {
    double now = 0;
    for (int done = 0; done < wanted.size(); ) {
      double end =
          Math.min(distance(wanted.get(wanted.size() - 1)), now + LONGEST_STEP / equation.norm());
      int terms = terms((end - now) * equation.norm());
      int rows = Math.min(farthest, walk.widest(terms)) + 1;
      int room = job.batchSize((double) rows * equation.size());
      int inside = 0;
      while (inside < room
          && done + inside < wanted.size()
          && distance(wanted.get(done + inside)) <= end) {
        inside++;
      }
      end = inside == room ? distance(wanted.get(done + inside - 1)) : end;
      double[] shares = new double[inside];
      for (int i = 0; i < inside && end > now; i++) {
        shares[i] = (distance(wanted.get(done + i)) - now) / (end - now);
      }
      for (double[] band : walk.step(direction * (end - now), terms, shares, rows)) {
        reader.accept(instant(band), wanted.get(done++));
      }
      now = end;
    }
  }

  private Instant instant(double[] band) {
    int size = equation.size();
    return (majoranas, target, at) -> {
      for (int a = 0; a < majoranas.length; a++) {
        for (int b = a + 1; b < majoranas.length; b++) {
          int k = equation.place(majoranas[a]);
          int l = equation.place(majoranas[b]);
          long place = (long) Math.abs(l - k) * size + Math.min(k, l);
          target[at + a * majoranas.length + b] =
              place >= band.length ? 0 : Integer.signum(l - k) * band[(int) place];
        }
      }
    };
  }
}
