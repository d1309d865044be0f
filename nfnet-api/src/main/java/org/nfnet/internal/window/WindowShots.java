package org.nfnet.internal.window;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.ShotRoute;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.schedule.Border;
import org.nfnet.internal.schedule.ProgramBuilder;
import org.nfnet.internal.schedule.Reading;
import org.nfnet.internal.schedule.Schedule;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.kernel.TrajectoryKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.measure.Input;

/** Shots by conditioning Γ of the live modes. */
public record WindowShots(Schedule schedule, Input input) implements ShotRoute {
  /** The route that measures the pairs in their own order, if there is one within the allowance. */
  public static Optional<WindowShots> inListOrder(
      Circuit circuit, Input prepared, Measurement measurement, Allowance allowance) {
    int[] modes = measurement.modes();
    return scheduler(circuit, prepared, measurement, places -> new InTurn(modes, places))
        .inOrder(modes, allowance)
        .map(schedule -> new WindowShots(schedule, prepared));
  }

  /** The route that measures each pair as soon as it is finished. */
  public static Optional<WindowShots> inBestOrder(
      Circuit circuit, Input prepared, Measurement measurement, Allowance allowance) {
    return scheduler(
            circuit,
            prepared,
            measurement,
            places ->
                (mode, program) -> {
                  if (places[mode] < 0) {
                    program.drop(mode);
                  } else {
                    program.measure(mode, places[mode]);
                  }
                })
        .inBestOrder(allowance)
        .map(schedule -> new WindowShots(schedule, prepared));
  }

  /** A reading is made from each mode's place in a shot, which is -1 if it has none. */
  private static Scheduler scheduler(
      Circuit circuit, Input prepared, Measurement measurement, Function<int[], Reading> reading) {
    int[] modes = measurement.modes();
    int[] places = new int[circuit.qubits() + 1];
    Arrays.fill(places, -1);
    BitSet wanted = new BitSet();
    for (int place = 0; place < modes.length; place++) {
      places[modes[place]] = place;
      wanted.set(modes[place]);
    }
    return new Scheduler(
        circuit,
        new Border(circuit.qubits(), Bits.tilted(prepared), measurement.shiftedModes()),
        wanted,
        () -> reading.apply(places));
  }

  /** Keeps a finished mode until all before it in the list are measured. */
  private static final class InTurn implements Reading {
    private final int[] modes;
    private final int[] places;
    private final BitSet ready = new BitSet();
    private int next;

    InTurn(int[] modes, int[] places) {
      this.modes = modes;
      this.places = places;
    }

    @Override
    public void finished(int mode, ProgramBuilder program) {
      if (places[mode] < 0) {
        program.drop(mode);
        return;
      }
      ready.set(places[mode]);
      for (; ready.get(next); next++) {
        program.measure(modes[next], next);
      }
    }
  }

  @Override
  public double entriesPerShot() {
    return 4 * Math.pow(schedule.program().width() + 1, 2);
  }

  @Override
  public Source open(Job job, Scope scope) {
    WindowProgram program = schedule.program();
    job.requireEntries(4.0 * Math.pow(program.width() + 4, 2) + 20.0 * program.size());
    WindowItem item =
        new WindowItem(
            Sector.definite(job, input).apply(job).parameters().get(0),
            schedule.constants(input),
            schedule.border().inputBits(input),
            0);
    TrajectoryKernel kernel = job.kernels().trajectories().orElseThrow();
    return draws -> kernel.run(program, item, draws, draws.bits()).bits();
  }
}
