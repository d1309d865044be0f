package org.nfnet.internal.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Instruction;
import org.nfnet.internal.cone.Cut;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.plan.Localiser;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.ModeString;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Region;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.BlockSums;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.PauliSums;
import org.nfnet.internal.rproduct.Entropies;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/** The values of observables and entropies in each trajectory, at each tick or at the end. */
public record TrajectoryMeans(
    Job job, DynamicCircuit circuit, Input input, When when, int shots, DrawSource random) {
  /** The moments at which the state is read. */
  public enum When {
    END,
    TICKS
  }

  /** Takes the values that one trajectory has at one moment. */
  public interface Sink {
    void accept(int moment, double[] values);
  }

  /** The number of moments. */
  public int moments() {
    int moments =
        when == When.END
            ? 1
            : (int)
                circuit.instructions().stream().filter(Instruction.Tick.class::isInstance).count();
    if (moments == 0) {
      throw new IllegalArgumentException(
          "The circuit has no tick, so it has no series. Add one at each point in time.");
    }
    return moments;
  }

  /**
   * The parts of a shot's values come from the whole circuit and from the cones, each run by
   * itself.
   */
  public void observables(List<Observable> observables, Sink sink) {
    Input prepared = new Readout(job.circuit()).prepare(input);
    PauliSums sums = PauliSums.of(observables);
    Localiser.Sorted sorted =
        new Localiser(
                job,
                () -> circuit,
                prepared,
                when == When.END ? LightCone.Purpose.VALUE : LightCone.Purpose.SERIES)
            .sort(sums.strings());
    List<Reading> readings = new ArrayList<>();
    if (!sorted.shared().isEmpty()) {
      readings.add(reading(prepared, sorted.shared()));
    }
    for (Localiser.Local local : sorted.locals()) {
      Cut cut = local.cut();
      readings.add(
          new TrajectoryMeans(cut.job(job), cut.circuit(), input, when, shots, random)
              .reading(cut.input(prepared), List.of(local.string())));
    }
    int moments = moments();
    int together = job.batchSize((double) moments * (sums.strings().size() + 4));
    for (int done = 0; done < shots; done += together) {
      int first = done;
      int count = Math.min(together, shots - done);
      double[][] means = new double[count * moments][sums.strings().size()];
      readings.forEach(
          reading ->
              reading.addTo(
                  means,
                  count,
                  (skipped, taken, bits) -> random.next(first + skipped, taken, bits)));
      IntStream.range(0, means.length)
          .forEach(state -> sink.accept(state % moments, sums.values(means[state])));
    }
  }

  /** Adds to the mean of each string, at each moment of so many shots. */
  private interface Reading {
    void addTo(double[][] means, int shots, DrawSource random);
  }

  /**
   * A mean is linear, so only the steps that a term waits for have to run. Flips inside its string
   * give it a sign, which a shot keeps. A decay both flips and measures, so the block is read after
   * it.
   */
  private Reading reading(Input prepared, List<ModeString> strings) {
    List<MeanTerm> terms =
        Objects.requireNonNull(
            MeanTerm.of(job, prepared, strings).get(Sector.definite(job, prepared)));
    int[] starts = new int[terms.size() + 1];
    for (int term = 0; term < terms.size(); term++) {
      starts[term + 1] =
          Limits.ARRAY_ENTRIES.check(
              starts[term] + (long) Math.pow(terms.get(term).majoranas().length, 2));
    }
    int moments = moments();
    int each = starts[terms.size()];
    int kept = Limits.ARRAY_ENTRIES.check((long) moments * terms.size());
    int all = Limits.ARRAY_ENTRIES.check((long) moments * each);
    Recorder recorder = Recorder.from(job, circuit, prepared, kept);
    play(
        recorder,
        mode -> {},
        moment -> {
          for (int term = 0; term < terms.size(); term++) {
            int[] majoranas = terms.get(term).majoranas();
            if (majoranas.length > 0) {
              int sign = recorder.logic.zero;
              for (int k = 0; k < majoranas.length; k += 2) {
                sign =
                    recorder.logic.xor(
                        sign, recorder.strings.between(majoranas[k] / 2, majoranas[k + 1] / 2));
              }
              recorder.keep(
                  sign,
                  moment * terms.size() + term,
                  read(recorder, majoranas, moment * each + starts[term], sign));
            }
          }
        });
    TrajectoryPlan plan = TrajectoryPlan.of(job, recorder);
    return (means, count, draws) -> {
      Iterator<double[]> states = Arrays.asList(means).iterator();
      plan.run(
          job,
          count,
          draws,
          (results, taken) ->
              BlockSums.add(
                  job,
                  terms,
                  Stream.generate(states::next).limit((long) taken * moments).toList(),
                  (state, term, target, at) -> {
                    System.arraycopy(
                        results.numbers(),
                        state / moments * all + state % moments * each + starts[term],
                        target,
                        at,
                        starts[term + 1] - starts[term]);
                    return 1 - 2 * results.bits()[state * terms.size() + term];
                  }));
    };
  }

  /**
   * An entropy is not linear: every measurement before its moment has to run before it, and none
   * after.
   */
  public void entropy(int[] qubits, double order, Sink sink) {
    Input prepared = new Readout(job.circuit()).prepare(input);
    int[] majoranas = Region.of(job.circuit(), prepared, qubits).majoranas();
    int size = majoranas.length;
    int moments = moments();
    Limits.ARRAY_ENTRIES.check((long) moments * size * size);
    Recorder recorder = Recorder.from(job, circuit, prepared, 0);
    play(
        recorder,
        when == When.END ? recorder.tape::want : mode -> {},
        moment ->
            read(
                recorder,
                majoranas,
                moment * size * size,
                Tape.ALWAYS,
                IntStream.range(0, circuit.qubits()).toArray()));
    TrajectoryPlan.of(job, recorder)
        .run(
            job,
            shots,
            random,
            (results, count) -> {
              double[] entropies =
                  Entropies.of(job, count * moments, size, results.numbers(), order);
              IntStream.range(0, entropies.length)
                  .forEach(state -> sink.accept(state % moments, new double[] {entropies[state]}));
            });
  }

  /** Returns the mode at which the sweep wants the block. */
  private int read(Recorder recorder, int[] majoranas, int place, int sign, int... further) {
    recorder.tape.onBlock(
        WindowProgram.READ,
        Majoranas.onWindow(majoranas, circuit.qubits()),
        place,
        Tape.ALWAYS,
        Arrays.stream(further),
        sign);
    int mode = further.length > 0 ? circuit.qubits() : majoranas[majoranas.length - 1] / 2;
    recorder.tape.want(mode);
    return mode;
  }

  private void play(Recorder recorder, IntConsumer onMeasurement, IntConsumer onMoment) {
    recorder.play(
        new Recorder.Listener() {
          private int ticks;

          @Override
          public void measured(int mode, boolean isKept) {
            onMeasurement.accept(mode);
          }

          @Override
          public void tick() {
            if (when == When.TICKS) {
              onMoment.accept(ticks++);
            }
          }
        });
    if (when == When.END) {
      onMoment.accept(0);
    }
  }
}
