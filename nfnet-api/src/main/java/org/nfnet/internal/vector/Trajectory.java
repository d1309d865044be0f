package org.nfnet.internal.vector;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.internal.Step;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.kernel.ConditioningKernel;
import org.nfnet.kernel.Draws;
import org.nfnet.kernel.VectorKernel;

/** One run in which each random step is drawn. */
final class Trajectory {
  private final Run run;
  private final Draws draws;
  private final int shot;
  private final byte[] record;
  private int drawn;

  Trajectory(Run run, int bits, Draws draws, int shot) {
    this.run = run;
    this.draws = draws;
    this.shot = shot;
    record = new byte[bits];
  }

  /** Runs one trajectory, and shows it to a reader at each tick, or else at its end. */
  static void follow(
      Itinerary itinerary, Job job, Draws draws, boolean isSeries, ObjIntConsumer<Run> reader) {
    try (Run run = new Run(itinerary, job, Pass.FORWARD)) {
      Trajectory trajectory = new Trajectory(run, itinerary.state().steps().bits(), draws, 0);
      int moment = 0;
      for (Itinerary.Leg leg : itinerary.legs()) {
        for (Step step : leg.steps()) {
          trajectory.apply(step, false);
          if (isSeries && step instanceof Step.Tick) {
            reader.accept(run, moment++);
          }
        }
      }
      if (!isSeries) {
        reader.accept(run, 0);
      }
    }
  }

  byte[] record() {
    return record;
  }

  double uniform() {
    return draws.uniform(shot, drawn++);
  }

  void apply(Step step, boolean isNoise) {
    if (step instanceof Step.Conditional when) {
      if (IntStream.range(0, when.bits().size())
          .allMatch(i -> '0' + record[when.bits().get(i)] == when.values().charAt(i))) {
        apply(when.step(), isNoise);
      }
    } else if (step instanceof Step.Measure measure) {
      int bit =
          measure.strength() == 1
              ? measure(measure.mode())
              : measureWeakly(measure.mode(), measure.strength());
      if (measure.bit() != Step.NONE) {
        record[measure.bit()] = (byte) bit;
      }
    } else if (step instanceof Step.Reset reset) {
      if (measure(reset.mode()) == 1) {
        run.pauli('X', reset.mode());
      }
    } else if (step instanceof Step.Noise noise) {
      noise(noise);
    } else if (step instanceof Step.Mixture mixture) {
      mix(mixture);
    } else {
      run.apply(step, isNoise);
    }
  }

  int measure(int mode) {
    double[] chances = run.chances(mode);
    int bit = pick(chances[0], chances[1]);
    run.project(mode, bit, chances[bit]);
    return bit;
  }

  /** A bit whose probability is rounding error never comes. */
  private int pick(double zero, double one) {
    double uniform = uniform();
    return zero < ConditioningKernel.NEGLIGIBLE
            || (one >= ConditioningKernel.NEGLIGIBLE && uniform * (zero + one) >= zero)
        ? 1
        : 0;
  }

  private int measureWeakly(int mode, double strength) {
    double[] chances = run.chances(mode);
    double lean = strength * (chances[0] - chances[1]);
    int bit = pick((1 + lean) / 2, (1 - lean) / 2);
    double toward = bit == 0 ? strength : -strength;
    weigh(mode, chances, 1 + toward, 1 - toward);
    return bit;
  }

  /** Multiplies the chances of a mode's two bits, and restores the length. */
  private void weigh(int mode, double[] chances, double zero, double one) {
    double factor = 1 / Math.sqrt(zero * chances[0] + one * chances[1]);
    run.ket()
        .turn(
            new VectorKernel.Turn(
                0,
                0,
                run.basis().mask(mode),
                0,
                TwoLevel.diagonal(factor, 0, Math.sqrt(zero), Math.sqrt(one))));
  }

  private void noise(Step.Noise noise) {
    double rate = noise.rate().value();
    int mode = noise.mode();
    if (noise.channel() != Channel.DAMP) {
      double uniform = uniform();
      String letters = noise.channel().paulis();
      if (uniform < rate) {
        run.pauli(
            letters.charAt(
                Math.min(letters.length() - 1, (int) (uniform / rate * letters.length()))),
            mode);
      }
      return;
    }
    double[] chances = run.chances(mode);
    if (pick(chances[0] + (1 - rate) * chances[1], rate * chances[1]) == 1) {
      run.project(mode, 1, chances[1]);
      run.pauli('X', mode);
    } else {
      weigh(mode, chances, 1, 1 - rate);
    }
  }

  private void mix(Step.Mixture mixture) {
    double left = uniform();
    for (Step.Errors errors : mixture.errors()) {
      for (List<Step> branch : errors.branches()) {
        left -= errors.probability();
        if (left < 0) {
          branch.forEach(step -> apply(step, true));
          return;
        }
      }
    }
  }
}
