package org.nfnet.internal.window;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.route.Projection;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.schedule.Border;
import org.nfnet.internal.schedule.Reading;
import org.nfnet.internal.schedule.Schedule;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.kernel.WindowProgram;

/**
 * The pair-form program for outcomes of one set of modes. If the light cone holds a mode that is
 * not measured, ket and bra run side by side, and tracing it out is a projection of its two copies
 * on ⟨00| + i⟨11|.
 *
 * @param traces how many modes are traced out
 */
public record PairPlan(Schedule schedule, WindowProgram program, int traces) {
  /** Finds the plan, if there is one within the allowance. */
  public static Optional<PairPlan> find(Circuit circuit, Shape shape, Allowance allowance) {
    int modes = circuit.qubits();
    BitSet wanted = (BitSet) shape.measured().clone();
    wanted.set(
        modes,
        shape.isComplete() && (shape.border().shifted() > 0 || !shape.border().tilted().isEmpty()));
    Reading reading =
        (mode, program) -> {
          if (wanted.get(mode)) {
            program.project(mode, modes + 1 + mode);
          } else {
            program.drop(mode);
          }
        };
    return new Scheduler(circuit, shape.border(), wanted, () -> reading)
        .inBestOrder(allowance)
        .map(
            schedule -> {
              int traces = shape.isComplete() ? 0 : count(schedule.program(), WindowProgram.DROP);
              return new PairPlan(
                  schedule,
                  traces == 0
                      ? schedule.program()
                      : doubled(schedule.program(), traces, 2 * modes + 2),
                  traces);
            });
  }

  /** What the rows of one plan share. */
  public record Shape(Border border, BitSet measured) {
    public static Shape of(Projection projection) {
      int modes = projection.input().qubits();
      BitSet measured = new BitSet(modes);
      for (int mode : projection.measurement().modes()) {
        measured.set(mode);
      }
      return new Shape(
          new Border(
              modes, Bits.tilted(projection.input()), projection.measurement().shiftedModes()),
          measured);
    }

    public boolean isComplete() {
      return measured.cardinality() == border.modes();
    }
  }

  /** A row's bits: those of the input, those of the outcome, and a 0 for the traces. */
  byte[] bits(Projection projection) {
    int modes = schedule.border().modes();
    byte[] bits = Arrays.copyOf(schedule.border().inputBits(projection.input()), 2 * modes + 3);
    int[] measured = projection.measurement().modes();
    for (int i = 0; i < measured.length; i++) {
      bits[modes + 1 + measured[i]] = projection.bits()[i];
    }
    bits[2 * modes + 1] = (byte) (Bits.ones(projection.bits()) % 2);
    return bits;
  }

  /** p is the size of the program's amplitude to this power, times √2 for each trace. */
  int power() {
    return traces == 0 ? 2 : 1;
  }

  private static int count(WindowProgram program, int code) {
    return (int)
        IntStream.range(0, program.size()).filter(step -> program.code(step) == code).count();
  }

  /** Slot s becomes 2s for the ket and 2s+1 for the bra. */
  private static WindowProgram doubled(WindowProgram ket, int traces, int zeroBit) {
    IntBuffer steps =
        IntBuffer.allocate(
            Limits.ARRAY_ENTRIES.check(WindowProgram.STEP_SIZE * (2L * ket.size() + traces)));
    for (int step = 0; step < ket.size(); step++) {
      int code = ket.code(step);
      int slot = 2 * ket.first(step);
      int argument = ket.argument(step);
      if (code == WindowProgram.DROP) {
        steps
            .put(WindowProgram.GATE | WindowProgram.CONSTANT)
            .put(slot)
            .put(slot + 1)
            .put(Border.TRACE);
        code = WindowProgram.PROJECT;
        argument = zeroBit;
      }
      steps.put(code).put(slot).put(2 * ket.second(step)).put(argument);
      steps
          .put(code < WindowProgram.GATE ? code : code | WindowProgram.CONJUGATE)
          .put(slot + 1)
          .put(2 * ket.second(step) + 1)
          .put(argument);
    }
    return new WindowProgram(2 * ket.width(), steps.array(), new int[0], 0);
  }
}
