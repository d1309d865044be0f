package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.rproduct.Sweep;

/**
 * An evolution as a window takes it.
 *
 * @param modes those that its terms touch, rising
 * @param rotation exp(A) on their Majoranas, row by row
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Turn(int[] modes, double[] rotation) {
  static Turn of(Job job, Evolution evolution, Sector sector) {
    if (!sector.rings().isEmpty()) {
      throw new IllegalArgumentException(
          "With measurements or noise, an imported ring takes gates alone. Write the evolution as"
              + " gates.");
    }
    int[] modes =
        evolution.terms().stream()
            .flatMapToInt(term -> IntStream.of(term.first(), term.second()))
            .distinct()
            .sorted()
            .toArray();
    Circuit alone =
        Circuit.builder(modes.length)
            .evolve(
                Hamiltonian.of(
                    evolution.terms().stream()
                        .map(
                            term ->
                                Gate.of(
                                    term.kind(),
                                    Arrays.binarySearch(modes, term.first()),
                                    Arrays.binarySearch(modes, term.second()),
                                    term.parameters()))
                        .toList()),
                evolution.time())
            .build();
    Sweep sweep = Sweep.whole(alone, Sweep.Direction.FORWARD);
    job.requireEntries(sweep.entries(Pass.FORWARD));
    return new Turn(modes, sweep.download(job.with(alone)));
  }
}
