package org.nfnet.internal.interaction;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.nfnet.circuit.internal.Step;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.route.Offers;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.internal.route.TableShots;
import org.nfnet.kernel.DenseKernel;

/**
 * Exact shots after interactions, by rejection.
 *
 * <p>A try draws a branch b in proportion to its weight |w_b| and an outcome y from that free
 * circuit. It is kept with the probability |Σ w a(y)|² / (‖w‖₁ Σ |w| |a(y)|²), for the branches'
 * amplitudes a. One try in ‖w‖₁² is kept.
 */
final class RejectionShots implements ShotWork {
  private static final int MOST_FROM_A_TABLE = 12;
  private static final int MOST_REMEMBERED = 1 << 16;

  private final BranchAmplitudes amplitudes;
  private final int[] modes;

  /** ‖w‖₁. */
  private final double norm;

  private RejectionShots(BranchAmplitudes amplitudes, int[] modes) {
    this.amplitudes = amplitudes;
    this.modes = modes;
    double product = 1;
    for (Step.Interact rotation : amplitudes.circuit().rotations()) {
      product *= Math.cos(rotation.angle()) + Math.abs(Math.sin(rotation.angle()));
    }
    norm = product;
  }

  /** By rejection or from a table. */
  static Priced<ShotWork> plan(Prepared state, int[] qubits, int shots) {
    Offers<ShotWork> offers = new Offers<>();
    offers.consider(() -> byRejection(state, qubits, shots));
    if (qubits.length <= MOST_FROM_A_TABLE) {
      offers.consider(
          () ->
              ExactProbabilities.table(state, qubits, Pass.FORWARD)
                  .map(table -> new TableShots(table, qubits.length)));
    }
    return offers.cheapest();
  }

  private static Priced<ShotWork> byRejection(Prepared state, int[] qubits, int shots) {
    if (state.input().gaussian().isPresent() || state.readout().measurement(qubits).isEmpty()) {
      throw new LimitExceededException(
          "After interactions, shots of more than "
              + MOST_FROM_A_TABLE
              + " qubits need a product input, and qubits that are read along their chain's axis."
              + " Measure fewer qubits.");
    }
    int[] modes = state.readout().modes(qubits);
    List<Step.Interact> counting =
        new Cones(state, LightCone.Purpose.OUTCOME).ofBits(modes).interactions();
    SplitCircuit circuit =
        SplitCircuit.of(
            state, Cones.whole(state, counting), SplitCircuit.values(state, state.job()));
    RejectionShots work = new RejectionShots(new BranchAmplitudes(circuit, false), modes);
    BranchSum.requireFew(
        work.sums(1) * work.amplitudes.branches() + work.norm * work.norm, state, counting);
    return new Priced<ShotWork>(work, work.price(shots)).rankedAs(work.price(TYPICAL_SHOTS));
  }

  /** An outcome that comes again takes no second sum. */
  private double sums(int shots) {
    return Math.min(shots * norm * norm, Math.pow(2, amplitudes.circuit().modes().length));
  }

  private double price(int shots) {
    int size = amplitudes.circuit().size();
    double eachTry =
        Prices.pfaffian(size)
            + (1 + amplitudes.circuit().rotations().size())
                * Prices.product(size, Heisenberg.FORMS, size);
    return amplitudes.price(sums(shots)) + shots * norm * norm * eachTry;
  }

  /** One number seeds all the tries of a shot. */
  @Override
  public int drawsPerShot() {
    return 1;
  }

  @Override
  public Source open(Job job, Scope scope) {
    BranchAmplitudes.Shared shared = amplitudes.shared(job);
    Map<ByteBuffer, Double> chances = new HashMap<>();
    return (draws, reader) -> {
      for (int shot = 0; shot < draws.shots(); shot++) {
        RandomGenerator random =
            new SplittableRandom(Double.doubleToLongBits(draws.uniform(shot, 0)));
        byte[] byMode = amplitudes.measurement().toQubits(draw(job, shared, chances, random), 0);
        byte[] bits = new byte[modes.length];
        for (int i = 0; i < bits.length; i++) {
          bits[i] = byMode[modes[i]];
        }
        reader.accept(new byte[0], bits);
      }
    };
  }

  /** Tries until an outcome is kept. The map remembers the chance of each that was tried. */
  private byte[] draw(
      Job job,
      BranchAmplitudes.Shared shared,
      Map<ByteBuffer, Double> chances,
      RandomGenerator random) {
    while (true) {
      Job.checkInterrupt();
      byte[] pairs =
          BranchAmplitudes.draw(
              job,
              branch(job, shared, random),
              random.doubles(shared.reference().length).toArray());
      if (chances.size() == MOST_REMEMBERED) {
        chances.clear();
      }
      if (random.nextDouble()
          < chances.computeIfAbsent(ByteBuffer.wrap(pairs), key -> chance(job, shared, pairs))) {
        return pairs;
      }
    }
  }

  private double chance(Job job, BranchAmplitudes.Shared shared, byte[] pairs) {
    BranchTotal ratio =
        amplitudes.ratio(shared.reference(), shared.wick(), pairs, new Progress(job, 0));
    return ratio.squares() == 0
        ? 0
        : (ratio.re() * ratio.re() + ratio.im() * ratio.im()) / (norm * ratio.squares());
  }

  /**
   * Γ of a random branch. ZᵢZⱼ reverses a rotation's four forms L, so it acts as the reflection 1 -
   * 2 LᵀL.
   */
  private Rows branch(Job job, BranchAmplitudes.Shared shared, RandomGenerator random) {
    Rows gamma = shared.gamma();
    for (Step.Interact rotation : amplitudes.circuit().rotations()) {
      double sine = Math.abs(Math.sin(rotation.angle()));
      if (random.nextDouble() * (Math.cos(rotation.angle()) + sine) < sine) {
        Rows l = shared.forms().slice(Heisenberg.FORMS * rotation.number(), Heisenberg.FORMS);
        gamma =
            gamma.plus(
                -2,
                l.times(
                    job,
                    l.times(job, gamma, DenseKernel.Transpose.NEITHER),
                    DenseKernel.Transpose.LEFT));
        gamma =
            gamma.plus(
                -2,
                gamma
                    .times(job, l, DenseKernel.Transpose.RIGHT)
                    .times(job, l, DenseKernel.Transpose.NEITHER));
      }
    }
    return gamma;
  }
}
