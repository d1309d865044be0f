package org.nfnet.internal.question;

import java.util.function.Consumer;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.plan.ShotPlanner;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.PackedBits;
import org.nfnet.internal.route.ShotLayout;
import org.nfnet.internal.route.ShotRoute;
import org.nfnet.measure.Input;

/** Exact samples of a circuit with no random step. */
public final class Sampler {
  private static final int NUMBERS_PER_BATCH = 1 << 20;
  private static final int FEWEST_SHOTS_PER_BATCH = 8;

  private Sampler() {}

  /** The bits of the listed qubits, shot after shot. */
  public static PackedBits sample(
      Job job, Input input, int[] qubits, int shots, DrawSource random) {
    PackedBits packed = new PackedBits(shots, qubits.length);
    draw(job, input, qubits, shots, random, outcome -> packed.add(outcome, qubits.length));
    return packed;
  }

  /** The same after each shot's record, whose bits are 0 or the final reading of a qubit. */
  public static PackedBits sample(
      Job job, DynamicCircuit circuit, Input input, int[] listed, int shots, DrawSource random) {
    ShotLayout layout = new ShotLayout(circuit, listed);
    PackedBits packed = layout.room(shots);
    byte[] record = new byte[circuit.bits()];
    draw(
        job,
        input,
        layout.qubits(),
        shots,
        random,
        outcome -> layout.append(record, outcome, packed));
    return packed;
  }

  private static void draw(
      Job job, Input input, int[] qubits, int shots, DrawSource random, Consumer<byte[]> reader) {
    ShotPlanner.Plan plan = ShotPlanner.plan(job, input, qubits, shots);
    int width = plan.measurement().modes().length;
    int together =
        Math.max(
            FEWEST_SHOTS_PER_BATCH,
            Math.min(NUMBERS_PER_BATCH / width, job.batchSize(plan.route().entriesPerShot())));
    try (Scope scope = new Scope(job)) {
      ShotRoute.Source source = plan.route().open(job, scope);
      for (int done = 0; done < shots; done += together) {
        Job.checkInterrupt();
        byte[] bits =
            source.draw(random.next(done, Math.min(together, shots - done), plan.drawsPerShot()));
        for (int start = 0; start < bits.length; start += width) {
          reader.accept(plan.measurement().toQubits(bits, start));
        }
      }
    }
  }
}
