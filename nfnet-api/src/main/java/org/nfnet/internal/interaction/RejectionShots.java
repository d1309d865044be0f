package org.nfnet.internal.interaction;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Kick;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.route.ShotRoute;
import org.nfnet.internal.route.TableShots;
import org.nfnet.kernel.DenseKernel;

/**
 * Exact shots after interactions, by rejection. A try draws a branch b in proportion to its weight
 * |w_b| and an outcome y from that free circuit. It is kept with the probability |Σ w a(y)|² /
 * (‖w‖₁ Σ |w| |a(y)|²), for the branches' amplitudes a. One try in ‖w‖₁² is kept.
 */
public final class RejectionShots implements ShotRoute {
  private static final int MOST_FROM_A_TABLE = 12;
  private static final int MOST_REMEMBERED = 1 << 16;

  /**
   * A table of all outcomes is cheaper where it has no more entries than so many shots have tries.
   */
  private static final double SHOTS_PER_TABLE = 64;

  private final Overlaps overlaps;
  private final int[] modes;
  private final double norm;

  private RejectionShots(Overlaps overlaps, int[] modes) {
    this.overlaps = overlaps;
    this.modes = modes;
    norm =
        overlaps.skeleton().kicks().stream()
            .mapToDouble(kick -> Math.cos(kick.angle()) + Math.abs(Math.sin(kick.angle())))
            .reduce(1, (a, b) -> a * b);
  }

  /**
   * The route does not depend on the number of shots, so neither do the shots that a seed gives.
   */
  public static Priced<ShotRoute> plan(Prepared state, int[] qubits, int shots) {
    int[] modes = state.readout().modes(qubits);
    RejectionShots route = new RejectionShots(Overlaps.reading(Skeleton.of(state), modes), modes);
    double tries = route.norm * route.norm;
    boolean canReject =
        state.input().gaussian().isEmpty() && state.readout().measurement(qubits).isPresent();
    if (qubits.length <= MOST_FROM_A_TABLE
        && (!canReject || Math.pow(2, state.input().qubits()) <= SHOTS_PER_TABLE * tries)) {
      return new Priced<>(
          new TableShots(job -> ExactProbabilities.table(state, qubits), qubits.length),
          Math.pow(2, qubits.length) * Meter.nanoseconds(route.overlaps.branches()));
    }
    if (!canReject) {
      throw new LimitExceededException(
          "After interactions, shots of more than "
              + MOST_FROM_A_TABLE
              + " qubits need a product input, and qubits that are read along their chain's axis."
              + " Measure fewer qubits.");
    }
    Meter.require(
        Math.min(tries, Math.pow(2, state.input().qubits())) * route.overlaps.branches() + tries,
        route.overlaps.skeleton());
    return new Priced<>(route, shots * tries * Meter.nanoseconds(route.overlaps.branches()));
  }

  /** One number seeds all the tries of a shot. */
  @Override
  public int drawsPerShot() {
    return 1;
  }

  @Override
  public Source open(Job job, Scope scope) {
    Overlaps.Values values = overlaps.values(job);
    Meter meter = new Meter(job, 0);
    Map<ByteBuffer, Double> chances = new HashMap<>();
    ToDoubleFunction<byte[]> chance =
        pairs -> {
          if (chances.size() == MOST_REMEMBERED) {
            chances.clear();
          }
          return chances.computeIfAbsent(
              ByteBuffer.wrap(pairs),
              key -> chance(overlaps.ratio(values.reference(), values.wick(), pairs, meter)));
        };
    return (draws, reader) -> {
      for (int shot = 0; shot < draws.shots(); shot++) {
        RandomGenerator random =
            new SplittableRandom(Double.doubleToLongBits(draws.uniform(shot, 0)));
        byte[] pairs;
        do {
          Job.checkInterrupt();
          pairs =
              Overlaps.draw(
                  job,
                  branch(job, values, random),
                  random.doubles(values.reference().length).toArray());
        } while (random.nextDouble() >= chance.applyAsDouble(pairs));
        byte[] byMode = overlaps.measurement().toQubits(pairs, 0);
        byte[] bits = new byte[modes.length];
        IntStream.range(0, bits.length).forEach(i -> bits[i] = byMode[modes[i]]);
        reader.accept(new byte[0], bits);
      }
    };
  }

  private double chance(Value ratio) {
    return ratio.squares() == 0
        ? 0
        : (ratio.re() * ratio.re() + ratio.im() * ratio.im()) / (norm * ratio.squares());
  }

  /**
   * Γ of a random branch. ZᵢZⱼ reverses a kick's four forms L, so it acts as the reflection 1 - 2
   * LᵀL.
   */
  private Rows branch(Job job, Overlaps.Values values, RandomGenerator random) {
    Rows gamma = values.gamma();
    List<Kick> kicks = overlaps.skeleton().kicks();
    for (int i = 0; i < kicks.size(); i++) {
      double sine = Math.abs(Math.sin(kicks.get(i).angle()));
      if (random.nextDouble() * (Math.cos(kicks.get(i).angle()) + sine) < sine) {
        Rows forms = values.ofKicks().take(IntStream.range(4 * i, 4 * i + 4).toArray());
        gamma =
            gamma.plus(
                -2,
                forms.times(
                    job,
                    forms.times(job, gamma, DenseKernel.Transpose.NEITHER),
                    DenseKernel.Transpose.LEFT));
        gamma =
            gamma.plus(
                -2,
                gamma
                    .times(job, forms, DenseKernel.Transpose.RIGHT)
                    .times(job, forms, DenseKernel.Transpose.NEITHER));
      }
    }
    return gamma;
  }
}
