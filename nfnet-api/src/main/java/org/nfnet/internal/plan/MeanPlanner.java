package org.nfnet.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.dense.DenseMinors;
import org.nfnet.internal.dense.MajoranaColumns;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.ModeString;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.Means;
import org.nfnet.internal.route.Minor;
import org.nfnet.internal.route.MinorRoute;
import org.nfnet.internal.route.ParityExpansion;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.internal.window.WindowMinors;
import org.nfnet.measure.Input;
import org.nfnet.measure.PauliString;

/** Picks the way to the means of Pauli strings. */
public final class MeanPlanner {
  private static final int MOST_EXPANDED_QUBITS = 18;
  private static final double MOST_EXPANSION_FLOPS = 1e12;

  private MeanPlanner() {}

  public static Means plan(Job job, Input prepared, Collection<PauliString> strings, Pass pass) {
    Localiser.Sorted sorted = localiser(job, prepared, pass).sort(strings);
    List<Means.InCone> cones = new ArrayList<>();
    for (Localiser.Local local : sorted.locals()) {
      ModeString alone = new ModeString(0, local.string().weight(), local.string().letters());
      cones.add(
          new Means.InCone(
              local.string().row(),
              local.cut(),
              plan(
                  local.cut().job(job),
                  local.cut().input(prepared),
                  List.of(alone),
                  1,
                  List.of(),
                  pass)));
    }
    return plan(job, prepared, sorted.shared(), strings.size(), cones, pass);
  }

  private static Localiser localiser(Job job, Input prepared, Pass pass) {
    return new Localiser(
        job,
        () -> DynamicCircuit.of(job.circuit()),
        prepared,
        pass == Pass.FORWARD ? LightCone.Purpose.VALUE : LightCone.Purpose.GRADIENT);
  }

  private static Means plan(
      Job job,
      Input prepared,
      List<ModeString> strings,
      int rows,
      List<Means.InCone> cones,
      Pass pass) {
    double[] known = new double[rows];
    List<Means.Part> parts = new ArrayList<>();
    MeanTerm.of(job, prepared, strings)
        .forEach(
            (sector, terms) -> {
              List<Minor> minors = new ArrayList<>();
              for (int i = 0; i < terms.size(); i++) {
                MeanTerm term = terms.get(i);
                if (term.majoranas().length == 0) {
                  known[term.row()] += term.weight();
                } else {
                  minors.add(new Minor.OfMean(i, prepared, term.majoranas()));
                }
              }
              parts.add(new Means.Part(sector, terms, route(job, prepared, minors, pass)));
            });
    return new Means(known, parts, cones);
  }

  private static MinorRoute route(Job job, Input prepared, List<Minor> minors, Pass pass) {
    job.expect(
        minors.stream().mapToDouble(minor -> Costs.pfaffian(minor.majoranas().length)).sum());
    Optional<BlockPlan> window =
        minors.isEmpty()
            ? Optional.empty()
            : BlockPlanner.window(
                job,
                prepared,
                minors.stream().map(Minor::majoranas).toList(),
                DenseMinors.union(minors).size(),
                pass);
    return window
        .<MinorRoute>map(plan -> new WindowMinors(plan, minors))
        .orElseGet(() -> new DenseMinors(job.circuit(), minors));
  }

  /** The table of qubits whose measurement is not Gaussian. */
  public static ParityExpansion expansion(Job job, Input prepared, int[] qubits, Pass pass) {
    int k = qubits.length;
    int[] modes = new Readout(job.circuit()).modes(qubits);
    int size =
        localiser(job, prepared, pass)
            .longest(
                modes,
                Sector.of(job, prepared).isDefinite()
                    ? 2 + 2 * Arrays.stream(modes).max().orElse(0)
                    : 2 * prepared.qubits());
    if (k > MOST_EXPANDED_QUBITS || Math.pow(2, k) * Math.pow(size, 3) / 3 > MOST_EXPANSION_FLOPS) {
      throw new LimitExceededException(
          "These "
              + k
              + " qubits are no free-fermion measurement here: in the Hadamard frame only the first"
              + " of the chain are, and on a ring of two parities only all. They take 2^"
              + k
              + " Pfaffians of size up to "
              + size
              + ". Measure fewer qubits, measure all from the start of the chain, or take"
              + " samples.");
    }
    List<PauliString> parities = new ArrayList<>();
    for (int index = 0; index < 1 << k; index++) {
      int subset = index;
      int[] members =
          IntStream.range(0, k)
              .filter(i -> (subset >> (k - 1 - i) & 1) == 1)
              .map(i -> qubits[i])
              .toArray();
      parities.add(PauliString.of("Z".repeat(members.length), members));
    }
    double[] noise = new MajoranaColumns(job.circuit(), new int[0]).sweep().noise(job);
    return new ParityExpansion(
        plan(job, prepared, parities, pass), size * Arrays.stream(noise).max().orElse(0));
  }
}
