package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.check.internal.Limits;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.ModeTerm;
import org.nfnet.internal.route.BlockSums;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.window.TrajectoryPlan;

/**
 * The means of some terms in each trajectory, at each tick or at the end. A mean is linear, so only
 * the steps that a term waits for have to run.
 *
 * @param starts where each term's block begins among the numbers of one moment, and then their
 *     count
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TrajectoryMeans(
    Job job, TrajectoryPlan plan, List<MeanTerm> terms, int[] starts, int moments) {
  /**
   * Flips inside a term's string give it a sign, which a shot keeps. A decay both flips and
   * measures, so the block is read after it.
   */
  static TrajectoryMeans of(Prepared state, List<ModeTerm> given, boolean isSeries) {
    List<MeanTerm> terms = MeanTerm.inOneSector(state.sector(), state.input(), given);
    int moments = isSeries ? state.steps().ticks() : 1;
    int[] starts = new int[terms.size() + 1];
    for (int term = 0; term < terms.size(); term++) {
      starts[term + 1] =
          Limits.ARRAY_ENTRIES.check(
              starts[term] + (long) Math.pow(terms.get(term).majoranas().length, 2));
    }
    Limits.ARRAY_ENTRIES.check((long) moments * starts[terms.size()]);
    Recorder recorder =
        Recorder.from(state, Limits.ARRAY_ENTRIES.check((long) moments * terms.size()));
    play(
        recorder,
        isSeries,
        mode -> {},
        moment -> {
          for (int term = 0; term < terms.size(); term++) {
            read(
                recorder,
                terms.get(term).majoranas(),
                moment * starts[terms.size()] + starts[term],
                moment * terms.size() + term);
          }
        });
    return new TrajectoryMeans(state.job(), recorder.plan(), terms, starts, moments);
  }

  /** Reads a term's block to a place of the numbers, and its sign to a bit. */
  private static void read(Recorder recorder, int[] majoranas, int place, int bit) {
    if (majoranas.length == 0) {
      return;
    }
    int sign = recorder.logic.zero;
    for (int k = 0; k < majoranas.length; k += 2) {
      sign =
          recorder.logic.xor(
              sign, recorder.strings.between(majoranas[k] / 2, majoranas[k + 1] / 2));
    }
    int mode = majoranas[majoranas.length - 1] / 2;
    recorder.tape.read(majoranas, place, IntStream.empty(), sign);
    recorder.tape.want(mode);
    recorder.keep(sign, bit, mode);
  }

  /** Adds to the means, which have a row for each moment of each shot. */
  void addTo(double[][] means, DrawSource random) {
    Iterator<double[]> rows = Arrays.asList(means).iterator();
    plan.run(
        job,
        means.length / moments,
        random,
        (results, taken) ->
            BlockSums.add(
                job,
                terms,
                Stream.generate(rows::next).limit((long) taken * moments).toList(),
                (row, term, target, at) -> {
                  System.arraycopy(
                      results.numbers(),
                      row * starts[terms.size()] + starts[term],
                      target,
                      at,
                      starts[term + 1] - starts[term]);
                  return 1 - 2 * results.bits()[row * terms.size() + term];
                }));
  }

  /**
   * The program that reads a trajectory's own block of Γ. That is not linear: every measurement
   * before its moment has to run before it, and none after.
   */
  static TrajectoryPlan block(Prepared state, int[] majoranas, boolean isSeries) {
    int entries = Limits.ARRAY_ENTRIES.check((long) majoranas.length * majoranas.length);
    int modes = state.input().qubits();
    Recorder recorder = Recorder.from(state, 0);
    play(
        recorder,
        isSeries,
        isSeries ? mode -> {} : recorder.tape::want,
        moment -> {
          recorder.tape.read(
              majoranas,
              Limits.ARRAY_ENTRIES.check((long) moment * entries),
              IntStream.range(0, modes),
              Tape.ALWAYS);
          recorder.tape.want(modes);
        });
    return recorder.plan();
  }

  private static void play(
      Recorder recorder, boolean isSeries, IntConsumer onMeasurement, IntConsumer onMoment) {
    recorder.play(
        new Recorder.Listener() {
          private int ticks;

          @Override
          public void measured(int mode, boolean isKept) {
            onMeasurement.accept(mode);
          }

          @Override
          public void tick() {
            if (isSeries) {
              onMoment.accept(ticks++);
            }
          }
        });
    if (!isSeries) {
      onMoment.accept(0);
    }
  }
}
