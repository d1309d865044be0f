package org.nfnet.internal.spectral;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.readout.Sector;
import org.nfnet.measure.GaussianState;

/**
 * The modes of a model in each sector of parity, and its lowest states. An open chain has the same
 * modes in both, and calls the parity of its ground state even.
 */
public record Levels(Model model, Ladder even, Ladder odd) {
  /** Levels closer than this share of the band are taken as one. */
  private static final double RESOLUTION = 1e-13;

  /**
   * The states of one parity.
   *
   * @param isFilled whether the empty modes have the other parity, so that one has to be filled
   */
  public record Ladder(Modes modes, boolean isFilled) {
    /** The two lowest energies, less the constant. */
    DoubleStream lowest() {
      double[] e = modes.energies();
      double empty = -Arrays.stream(e).sum() / 2;
      return (isFilled
              ? Arrays.stream(e).limit(2)
              : e.length < 2 ? DoubleStream.of(0) : DoubleStream.of(0, e[0] + e[1]))
          .map(step -> empty + step);
    }

    double ground() {
      return lowest().min().orElseThrow();
    }
  }

  public static Levels of(Job job, Model model) {
    int size = 2 * model.ends().qubits();
    job.requireEntries(14.0 * size * size);
    Modes even = model.modes(job, 1);
    if (!model.isRing()) {
      return new Levels(model, new Ladder(even, false), new Ladder(even, true));
    }
    Modes odd = model.modes(job, -1);
    return new Levels(model, new Ladder(even, isOdd(job, even)), new Ladder(odd, !isOdd(job, odd)));
  }

  private static boolean isOdd(Job job, Modes modes) {
    Rows gamma = modes.covariance(job, s -> 1);
    return job.kernels()
            .pfaffian()
            .pfaffians(job.kernels().storage(), 1, gamma.count(), gamma.entries())[0]
        < 0;
  }

  /**
   * The ground state's sector. In a tie it is the one whose modes are all empty, or else the even
   * one.
   */
  public Ladder lowest() {
    boolean tied = !model.isRing() || Math.abs(even.ground() - odd.ground()) <= resolution();
    return tied
        ? (even.isFilled && !odd.isFilled ? odd : even)
        : even.ground() < odd.ground() ? even : odd;
  }

  public double groundEnergy() {
    return model.constant() + lowest().ground();
  }

  /** The step to the next level; 0 if the ground state is degenerate. */
  public double gap() {
    if (!model.isRing()) {
      return even.modes.energies()[0];
    }
    double[] levels = DoubleStream.concat(even.lowest(), odd.lowest()).sorted().toArray();
    return levels[1] - levels[0] <= resolution() ? 0 : levels[1] - levels[0];
  }

  /** Each sector's energy is a sum over all modes. */
  private double resolution() {
    double[] s = even.modes.s();
    return RESOLUTION * s[s.length - 1] + 8 * Math.ulp(even.ground());
  }

  public GaussianState groundState(Job job) {
    Rows gamma = lowest().modes.covariance(job, s -> 1);
    if (lowest().isFilled) {
      lowest().modes.fillLowest(gamma);
    }
    return state(gamma);
  }

  /** The ground state's parity, on a ring. */
  @SuppressWarnings("ReferenceEquality") // The sectors of an open chain have equal modes.
  public int groundParity() {
    return lowest() == odd ? -1 : 1;
  }

  public Quasiparticles quasiparticles() {
    return Quasiparticles.of(lowest().modes);
  }

  /**
   * The ground state with some modes changed: each is filled, but for one that a ring's ground
   * state has filled already.
   */
  public GaussianState excitedState(Job job, int[] modes) {
    if (model.isRing() && modes.length % 2 == 1) {
      throw new IllegalArgumentException(
          "On a ring of spins, an odd number of excited modes changes the parity, and so the modes"
              + " themselves. Excite an even number.");
    }
    BitSet filled = new BitSet();
    filled.set(0, lowest().isFilled);
    Arrays.stream(modes).forEach(filled::flip);
    return state(quasiparticles().covariance(job, filled::get));
  }

  public GaussianState thermalState(Job job, double beta) {
    return state(thermalModes().covariance(job, s -> polarisation(beta, s)));
  }

  public double thermalEnergy(double beta) {
    return model.constant()
        - Arrays.stream(thermalModes().energies()).map(s -> s * polarisation(beta, s)).sum() / 2;
  }

  private static double polarisation(double beta, double energy) {
    return energy == 0 ? 0 : Math.tanh(beta * energy / 2);
  }

  private Modes thermalModes() {
    if (model.isRing()) {
      throw new IllegalArgumentException(
          "A ring's thermal state mixes even and odd parity, each with modes of its own, so it is"
              + " not Gaussian. Leave out the closing bond.");
    }
    return even.modes;
  }

  private GaussianState state(Rows gamma) {
    GaussianState state = GaussianState.ofCovariance(gamma.toTable());
    return model.isTurned() ? state.afterHadamards() : state;
  }

  Modes in(Sector sector) {
    return sector.parities().contains(-1) ? odd.modes : even.modes;
  }
}
