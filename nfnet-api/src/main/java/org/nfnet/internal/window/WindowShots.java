package org.nfnet.internal.window;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.schedule.Border;
import org.nfnet.internal.schedule.ProgramBuilder;
import org.nfnet.internal.schedule.Reading;
import org.nfnet.internal.schedule.Schedule;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.kernel.WindowItem;
import org.nfnet.measure.Input;

/** Shots by conditioning Γ of the live modes. */
public record WindowShots(Schedule schedule, Input input, Measurement measurement) {
  /** The route that measures the pairs in their own order, if there is one within the allowance. */
  public static Optional<WindowShots> inListOrder(
      Circuit circuit, Input prepared, Measurement measurement, Allowance allowance) {
    int[] modes = measurement.modes();
    return scheduler(circuit, prepared, measurement, places -> new InTurn(modes, places))
        .inOrder(modes, allowance)
        .map(schedule -> new WindowShots(schedule, prepared, measurement));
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
        .map(schedule -> new WindowShots(schedule, prepared, measurement));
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

  /** The route for a parameter vector. */
  public ShotWork route(double[] vector) {
    int pairs = measurement.modes().length;
    return new ProgramShots(
        new TrajectoryPlan(
            schedule.program(),
            new WindowItem(
                vector, schedule.constants(input), schedule.border().inputBits(input), 0),
            pairs,
            pairs),
        measurement,
        0);
  }
}
