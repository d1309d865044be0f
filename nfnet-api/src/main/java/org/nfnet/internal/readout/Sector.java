package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.kernel.Kernels;
import org.nfnet.measure.Input;

/**
 * The parity P of each ring's modes: 1, -1, or 0 while it is undecided. A closing bond lacks the
 * string of Z that a two-mode gate has. That string is P times the two ends' own Z, so in a sector
 * the bond is the gate (a, b, c, d) → P (-d, c, b, -a).
 */
public record Sector(List<Ring> rings, List<Integer> parities) {
  private static final double TOLERANCE = 1e-9;

  /** The parities of a prepared input. */
  public static Sector of(Kernels kernels, List<Ring> rings, Input prepared) {
    return new Sector(rings, rings.stream().map(ring -> parity(kernels, prepared, ring)).toList());
  }

  /** This sector, for a question that needs just one. */
  public Sector definite() {
    if (!isDefinite()) {
      throw mixed("This question needs one parity");
    }
    return this;
  }

  static Declined mixed(String cause) {
    return new Declined(
        "A ring is free-fermion only for one parity at a time, and this input mixes even and odd. "
            + cause
            + ". Ask for means of terms that keep the parity, such as ZZ and X in an Ising ring, or"
            + " start from a state of one parity, such as all + there.");
  }

  private static int parity(Kernels kernels, Input prepared, Ring ring) {
    int size = 2 * (ring.last() - ring.first() + 1);
    if (prepared.gaussian().isPresent()) {
      double[] block =
          Arrays.stream(
                  prepared.gaussian().get().covariance(), 2 * ring.first(), 2 * ring.first() + size)
              .flatMapToDouble(row -> Arrays.stream(row, 2 * ring.first(), 2 * ring.first() + size))
              .toArray();
      double[] pfaffian = kernels.pfaffian().pfaffians(kernels.storage(), 1, size, block);
      return pfaffian[1] > -TOLERANCE ? (int) pfaffian[0] : 0;
    }
    return IntStream.rangeClosed(ring.first(), ring.last())
        .mapToObj(prepared::blochVector)
        .mapToInt(
            bloch -> Math.hypot(bloch[0], bloch[1]) > TOLERANCE ? 0 : (int) Math.signum(bloch[2]))
        .reduce(1, (a, b) -> a * b);
  }

  /** The ring that is undecided, if one is. There may not be more. */
  Optional<Ring> undecided() {
    if (Collections.frequency(parities, 0) > 1) {
      throw mixed("That is so on several rings at once");
    }
    return Optional.of(parities.indexOf(0)).filter(ring -> ring >= 0).map(rings::get);
  }

  public boolean isDefinite() {
    return !parities.contains(0);
  }

  Sector deciding(int parity) {
    return new Sector(rings, parities.stream().map(known -> known == 0 ? parity : known).toList());
  }

  /**
   * The sector of an outcome: that of the input, or else the one that Z of all the ring's modes
   * shows.
   */
  public Optional<Sector> given(Measurement measurement, byte[] bits) {
    if (isDefinite()) {
      return Optional.of(this);
    }
    Ring ring = undecided().orElseThrow();
    int[] modes = measurement.modes();
    int[] own =
        IntStream.range(measurement.shiftedModes(), modes.length)
            .filter(i -> modes[i] >= ring.first() && modes[i] <= ring.last())
            .toArray();
    return own.length > ring.last() - ring.first()
        ? Optional.of(deciding(1 - 2 * (Arrays.stream(own).map(i -> bits[i]).sum() % 2)))
        : Optional.empty();
  }

  /** The job with each closing bond as the two-mode gate that it is here. */
  public Job apply(Job job) {
    return rings.isEmpty()
        ? job
        : job.with(job.parameters().stream().map(vector -> mapped(job.circuit(), vector)).toList());
  }

  /**
   * Lets work add to the gradient of {@link #apply}'s job, and adds that to the circuit's own. The
   * map is its own transpose.
   */
  public void addGradient(Job job, double[] gradient, Consumer<double[]> work) {
    addGradients(job, List.of(gradient), own -> work.accept(own.get(0)));
  }

  /** The same for each of the job's vectors. */
  public void addGradients(Job job, List<double[]> gradients, Consumer<List<double[]>> work) {
    List<double[]> own =
        rings.isEmpty()
            ? gradients
            : gradients.stream().map(gradient -> new double[gradient.length]).toList();
    work.accept(own);
    for (int vector = 0; !rings.isEmpty() && vector < own.size(); vector++) {
      double[] back = mapped(job.circuit(), own.get(vector));
      double[] gradient = gradients.get(vector);
      Arrays.setAll(gradient, i -> gradient[i] + back[i]);
    }
  }

  private double[] mapped(Circuit circuit, double[] vector) {
    double[] mapped = vector.clone();
    int at = 0;
    for (Operation operation : circuit.operations()) {
      for (Gate term : operation.terms()) {
        int ring =
            rings.indexOf(
                new Ring(
                    Math.min(term.first(), term.second()), Math.max(term.first(), term.second())));
        if (ring >= 0 && !KernelForm.closes(term, rings)) {
          throw new IllegalArgumentException(
              "The "
                  + term
                  + " closes a ring of the imported circuit. Give it as a general gate, with the"
                  + " lower mode first.");
        }
        for (int k = 0; ring >= 0 && k < 4; k++) {
          mapped[at + k] = parities.get(ring) * (k % 3 == 0 ? -1 : 1) * vector[at + 3 - k];
        }
        at += term.kind().parameterCount();
      }
    }
    return mapped;
  }
}
