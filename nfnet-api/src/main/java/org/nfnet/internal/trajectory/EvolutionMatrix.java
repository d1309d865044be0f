package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.internal.Step;
import org.nfnet.internal.job.Declined;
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
record EvolutionMatrix(int[] modes, double[] rotation) {
  static EvolutionMatrix of(Job job, Step.Free evolution, Sector sector) {
    if (!sector.rings().isEmpty()) {
      throw new Declined(
          "With measurements or noise, an imported ring takes gates alone. Write the evolution as"
              + " gates.");
    }
    int[] modes =
        evolution.operation().terms().stream()
            .flatMapToInt(term -> IntStream.of(term.first(), term.second()))
            .distinct()
            .sorted()
            .toArray();
    Circuit alone =
        Circuit.builder(modes.length)
            .add(evolution.on(mode -> Arrays.binarySearch(modes, mode)).operation())
            .build();
    Sweep sweep = Sweep.whole(alone, Sweep.Direction.FORWARD);
    job.requireEntries(sweep.entries(Pass.FORWARD));
    return new EvolutionMatrix(modes, sweep.download(job.with(alone)));
  }
}
