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
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.kernel.CovarianceWindowKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.kernel.internal.ProgramSizes;
import org.nfnet.measure.Input;

/**
 * The program that reads blocks of Γ. A block is read when all its modes are finished, and they
 * stay live until then.
 *
 * @param constants those of the program's steps
 * @param bits what each mode enters with
 * @param starts where each block begins among an item's results
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BlockPlan(WindowProgram program, double[] constants, byte[] bits, int[] starts) {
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
        .map(
            schedule ->
                new BlockPlan(
                    schedule.program(),
                    schedule.constants(prepared),
                    schedule.border().inputBits(prepared),
                    starts));
  }

  /** The cost of one run, where a step of noise counts as a gate. */
  public double cost(Allowance.Price price) {
    int gates = 0;
    for (int step = 0; step < program.size(); step++) {
      gates += program.code(step) >= WindowProgram.MIX ? 1 : 0;
    }
    return price.of(gates, program.width());
  }

  /** The entries that one parameter vector holds. */
  public double entries(Pass pass) {
    double side = 2.0 * program.width() + 8;
    double once = side * side + program.resultSize();
    return 2.0 * program.size()
        + (pass == Pass.FORWARD
            ? once + 3 * side * ProgramSizes.turnedRows(program)
            : 2 * once + side * ProgramSizes.keptRows(program));
  }

  /** The blocks for each of the job's vectors, one vector after another. */
  public double[] read(Job job) {
    return kernel(job).read(program, items(job));
  }

  public static CovarianceWindowKernel kernel(Job job) {
    return job.kernel(Kernels::covarianceWindow, "Γ on a window");
  }

  /** Adds to the gradient of each of the job's vectors. */
  void addGradients(Job job, double[] adjoints, List<double[]> gradients) {
    kernel(job).addGradients(program, items(job), adjoints, gradients);
  }

  private List<WindowItem> items(Job job) {
    return job.parameters().stream()
        .map(vector -> new WindowItem(vector, constants, bits, 0))
        .toList();
  }
}
