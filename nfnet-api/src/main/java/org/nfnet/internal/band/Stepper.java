package org.nfnet.internal.band;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.spectral.Instant;
import org.nfnet.kernel.BandKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;
import org.nfnet.measure.Input;

/**
 * Takes Γ to some times by Taylor steps. The terms of one step also give every time inside it, so
 * many times cost no further steps. After each, the outer diagonals that are negligible are
 * dropped.
 */
public final class Stepper {
  /** The most steps; their errors add up, each about 1e-15. */
  public static final int MOST_STEPS = 100_000;

  /**
   * The length of a step times the equation's norm. Its terms then stay below 11, so that little
   * cancels.
   */
  private static final double LONGEST_STEP = 4;

  private static final double LAST_TERM = 1e-15;

  /** The sum of the largest entries of the diagonals that one step drops. */
  private static final double DROPPED = 1e-15;

  private final Lindblad equation;
  private final StartBand start;
  private final int startWidth;
  private final double[] times;

  /** The farthest diagonal that is read. */
  private final int farthest;

  /** For an input whose blocks of Γ, which have no border, are read at some times. */
  public Stepper(Lindblad equation, Input prepared, double[] times, List<int[]> blocks) {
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

  /** The steps to the latest time, and to the earliest. */
  public double steps() {
    return Math.ceil(equation.norm() * (longest(1) + longest(-1)) / LONGEST_STEP);
  }

  private double longest(int direction) {
    return Math.max(0, Arrays.stream(times).map(time -> direction * time).max().orElse(0));
  }

  /** About how many products of two numbers it takes. */
  public double products() {
    double width =
        Math.min(
            equation.size() / 2.0,
            startWidth
                + equation.speed() * Math.max(longest(1), longest(-1)) / 2
                + 25.0 * equation.reach());
    return terms(LONGEST_STEP)
        * width
        * equation.size()
        * (Math.max(1, steps()) * 2 * (equation.offsets().length + 1)
            + times.length * Math.min(1, farthest / width));
  }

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
  public void run(Job job, ObjIntConsumer<Instant> reader) {
    try (Scope scope = new Scope(job)) {
      BandKernel.Equation uploaded =
          new BandKernel.Equation(equation.offsets(), equation.rows().upload(job, scope));
      for (int direction : new int[] {1, -1}) {
        Deque<Integer> wanted =
            IntStream.range(0, times.length)
                .filter(i -> (times[i] < 0) == (direction < 0))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(times[i])))
                .collect(Collectors.toCollection(ArrayDeque::new));
        if (!wanted.isEmpty()) {
          try (Walk walk = new Walk(job, uploaded)) {
            while (!wanted.isEmpty()) {
              walk.step(wanted, direction, reader);
            }
          }
        }
      }
    }
  }

  /** One way from the time 0. */
  private final class Walk implements AutoCloseable {
    private final Job job;
    private final BandKernel kernel;
    private final BandKernel.Equation uploaded;
    private Scope scope;
    private Matrices gamma;
    private int width = startWidth;

    /** How far it has come. */
    private double now;

    Walk(Job job, BandKernel.Equation uploaded) {
      this.job = job;
      this.uploaded = uploaded;
      kernel = job.kernels().band().orElseThrow();
      requireRoom(width);
      scope = new Scope(job);
      gamma = start.rows(width).upload(job, scope);
    }

    private void requireRoom(int diagonals) {
      job.requireEntries(
          "A band of " + diagonals + " diagonals on " + equation.size() / 2 + " modes",
          6 * (diagonals + 2.0) * equation.size());
    }

    /** Takes one step, and reads the times that lie in it. */
    void step(Deque<Integer> wanted, int direction, ObjIntConsumer<Instant> reader) {
      double end =
          Math.min(Math.abs(times[wanted.getLast()]), now + LONGEST_STEP / equation.norm());
      int terms = terms((end - now) * equation.norm());
      int widest = (int) Math.min(equation.size() - 1L, width + (long) terms * equation.reach());
      requireRoom(widest);
      int read = Math.min(farthest, widest) + 1;
      List<Integer> inside = new ArrayList<>();
      while (!wanted.isEmpty() && Math.abs(times[wanted.getFirst()]) <= end) {
        inside.add(wanted.removeFirst());
        end =
            inside.size() < job.batchSize((double) read * equation.size())
                ? end
                : Math.abs(times[inside.get(inside.size() - 1)]);
      }
      double length = end - now;
      double[] shares =
          inside.stream()
              .mapToDouble(i -> length == 0 ? 0 : (Math.abs(times[i]) - now) / length)
              .toArray();
      double[][] found = new double[shares.length][read * equation.size()];
      advance(
          direction * length,
          terms,
          widest,
          (band, order) -> {
            double[] rows =
                shares.length == 0
                    ? shares
                    : kernel.rows(band.band(), Math.min(read, band.width() + 1));
            for (int i = 0; i < shares.length; i++) {
              double power = Math.pow(shares[i], order);
              double[] sum = found[i];
              for (int k = equation.size(); k < rows.length; k++) {
                sum[k] += power * rows[k];
              }
            }
          });
      now = end;
      IntStream.range(0, found.length)
          .forEach(i -> reader.accept(instant(found[i]), inside.get(i)));
    }

    /** Sums the series, and shows each term with its order. */
    private void advance(
        double time, int terms, int widest, ObjIntConsumer<BandKernel.Term> watcher) {
      Storage storage = job.kernels().storage();
      try (Scope previous = scope) {
        scope = new Scope(job);
        Matrices sum = scope.own(storage.zeros(1, widest + 2, equation.size()));
        List<Matrices> spare = List.of(previous.zerosLike(sum), previous.zerosLike(sum));
        BandKernel.Term term = new BandKernel.Term(gamma, width, true);
        watcher.accept(term, 0);
        for (int order = 1; order <= terms; order++) {
          Job.checkInterrupt();
          kernel.addNext(uploaded, term, time / order, spare.get(order % 2), sum);
          term = new BandKernel.Term(spare.get(order % 2), uploaded.widen(term.width()), false);
          watcher.accept(term, order);
        }
        gamma = sum;
      }
      double[] largest = kernel.largest(gamma);
      width = widest;
      for (double dropped = largest[width];
          width > 1 && dropped <= DROPPED;
          dropped += largest[width]) {
        width--;
      }
    }

    @Override
    public void close() {
      scope.close();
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
