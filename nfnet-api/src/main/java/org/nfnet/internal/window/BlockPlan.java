package org.nfnet.internal.window;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.schedule.Border;
import org.nfnet.internal.schedule.Schedule;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.measure.Input;

/**
 * The program that reads blocks of Γ. A block is read when all its modes are finished, and they
 * stay live until then.
 *
 * @param starts where each block begins among an item's results
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BlockPlan(Schedule schedule, Input input, int[] starts) {
  /** Finds the plan for these lists of Majoranas, if there is one within the allowance. */
  public static Optional<BlockPlan> find(
      Circuit circuit, Input prepared, List<int[]> blocks, Allowance allowance) {
    int modes = circuit.qubits();
    if (blocks.stream().mapToDouble(block -> (double) block.length * block.length).sum()
        > Limits.ARRAY_ENTRIES.most()) {
      return Optional.empty();
    }
    int[] starts = new int[blocks.size()];
    List<int[]> onWires = new ArrayList<>();
    BitSet wanted = new BitSet();
    for (int block = 0, start = 0; block < starts.length; block++) {
      int[] majoranas = Majoranas.onWindow(blocks.get(block), modes);
      for (int majorana : majoranas) {
        wanted.set(majorana / 2);
      }
      onWires.add(majoranas);
      starts[block] = start;
      start += majoranas.length * majoranas.length;
    }
    return new Scheduler(
            circuit,
            new Border(modes, Bits.tilted(prepared), 0),
            wanted,
            () -> new BlockReading(modes + 1, onWires, starts))
        .inBestOrder(allowance)
        .map(schedule -> new BlockPlan(schedule, prepared, starts));
  }

  /**
   * The entries that one parameter vector holds; the way back keeps the rows of each mode that
   * left.
   */
  public double entries(Pass pass) {
    WindowProgram program = schedule.program();
    double side = 2.0 * program.width() + 8;
    return 2.0 * program.size()
        + pass.choose(
            side * side + program.resultSize(),
            2 * (side * side + program.resultSize())
                + 2 * side * (program.size() - schedule.gates()) / 2);
  }

  /** The blocks for each of the job's vectors, one vector after another. */
  public double[] read(Job job) {
    return job.kernels().covarianceWindow().orElseThrow().read(schedule.program(), items(job));
  }

  void addGradient(Job job, double[] adjoints, double[] gradient) {
    job.kernels()
        .covarianceWindow()
        .orElseThrow()
        .addGradient(schedule.program(), items(job).get(0), adjoints, gradient);
  }

  private List<WindowItem> items(Job job) {
    double[] constants = schedule.constants(input);
    byte[] bits = schedule.border().inputBits(input);
    return job.parameters().stream()
        .map(vector -> new WindowItem(vector, constants, bits, 0))
        .toList();
  }
}
