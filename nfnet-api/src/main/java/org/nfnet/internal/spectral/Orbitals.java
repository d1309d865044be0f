package org.nfnet.internal.spectral;

import java.util.Arrays;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.measure.GaussianState;

/**
 * The eigenvectors of a hopping matrix. They are the modes of that matrix after a shift that makes
 * all energies positive, since no mode then mixes a particle with a hole.
 *
 * @param energies signed and rising
 * @param empty the energy with no particle
 * @param resolution energies closer than this are taken as equal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Orbitals(Quasiparticles rows, double[] energies, double empty, double resolution) {
  /**
   * Those of a model in one sector of parity; it is refused unless it keeps the particle number.
   */
  public static Orbitals of(Job job, Levels levels, int parity) {
    Model model = levels.model();
    Rows a = model.matrix(parity);
    int size = a.count();
    if (model.isTurned() || Hopping.of(a).isEmpty()) {
      throw new IllegalArgumentException(
          "The Hamiltonian does not keep the number of particles, so it has no orbitals and no"
              + " states of a fixed filling. Ask for its Bogoliubov modes, or for its ground state"
              + " with no number.");
    }
    double band = Math.max(levels.even().modes().s()[size - 1], levels.odd().modes().s()[size - 1]);
    double shift = band == 0 ? 1 : 2 * band;
    double trace = 0;
    for (int k = 0; k < size; k += 2) {
      trace += a.at(k, k + 1);
      a.entries()[k * size + k + 1] += shift;
      a.entries()[(k + 1) * size + k] -= shift;
    }
    Modes modes = Modes.of(job, a);
    double resolution = Modes.roundingError(size, 4 * shift);
    return new Orbitals(
        Quasiparticles.of(modes),
        Arrays.stream(modes.energies())
            .map(e -> Math.abs(e - shift) <= resolution ? 0 : e - shift)
            .toArray(),
        model.constant() - trace / 2,
        resolution);
  }

  /** The lowest energy with so many particles. */
  public double energy(int particles) {
    return empty + Arrays.stream(energies, 0, particles).sum();
  }

  /** The step across the Fermi level. */
  public double gap(int particles) {
    double gap =
        particles == 0 || particles == energies.length
            ? Double.POSITIVE_INFINITY
            : energies[particles] - energies[particles - 1];
    return gap <= 2 * resolution ? 0 : gap;
  }

  public GaussianState state(Job job, int particles) {
    return GaussianState.ofCovariance(rows.covariance(job, mode -> mode < particles).toTable());
  }
}
