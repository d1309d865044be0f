package org.nfnet.internal.trajectory;

import java.util.Arrays;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.PackedBits;
import org.nfnet.internal.route.ShotLayout;
import org.nfnet.internal.schedule.Border;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.measure.Input;

/** Shots of a dynamic circuit, with their records. */
public final class TrajectoryShots {
  private TrajectoryShots() {}

  /**
   * Each shot's record and then its outcome. A shot keeps its record, its pairs' bits, and the
   * errors of reading the qubits.
   */
  public static PackedBits sample(
      Job job, DynamicCircuit circuit, Input input, int[] listed, int shots, DrawSource random) {
    ShotLayout layout = new ShotLayout(circuit, listed);
    PackedBits packed = layout.room(shots);
    int[] qubits = layout.qubits();
    Readout readout = new Readout(job.circuit());
    Measurement measurement = readout.forShots(qubits);
    Input prepared = readout.prepare(input);
    int errors = circuit.bits() + measurement.modes().length;
    int kept = errors + qubits.length;

    Recorder recorder = Recorder.from(job, circuit, prepared, kept);
    recorder.play(
        new Recorder.Listener() {
          @Override
          public void measured(int mode, boolean isKept) {
            if (isKept) {
              recorder.tape.want(mode);
            }
          }
        });
    measureAll(recorder, measurement, circuit);
    for (int bit = 0; bit < circuit.bits(); bit++) {
      recorder.keep(recorder.recorded(bit), bit, circuit.qubits());
    }
    for (int i = 0; circuit.readoutError() > 0 && i < qubits.length; i++) {
      recorder.keep(
          recorder.logic.chance(circuit.readoutError(), recorder.logic.one), errors + i, 0);
    }

    TrajectoryPlan.of(job, recorder)
        .run(
            job,
            shots,
            random,
            (results, count) -> {
              byte[] bits = results.bits();
              for (int start = 0; start < bits.length; start += kept) {
                byte[] outcome = measurement.toQubits(bits, start + circuit.bits());
                for (int i = 0; i < outcome.length; i++) {
                  outcome[i] ^= bits[start + errors + i];
                }
                layout.append(
                    Arrays.copyOfRange(bits, start, start + circuit.bits()), outcome, packed);
              }
            });
    return packed;
  }

  /** A bond's bit changes with what its two modes owe differently. */
  private static void measureAll(
      Recorder recorder, Measurement measurement, DynamicCircuit circuit) {
    int[] modes = measurement.modes();
    for (int pair = 0; pair < modes.length; pair++) {
      int mode = modes[pair];
      int owed = recorder.logic.zero;
      if (pair < measurement.shiftedModes()) {
        recorder.tape.gate(
            WindowProgram.GATE | WindowProgram.CONSTANT,
            circuit.qubits(),
            mode,
            Border.SHIFT,
            Tape.ALWAYS);
        owed = recorder.strings.between(Math.max(0, mode - 1), mode);
      }
      recorder.keep(
          recorder.logic.xor(recorder.measure(mode, 0, 1, recorder.logic.one), owed),
          circuit.bits() + pair,
          mode);
    }
  }
}
