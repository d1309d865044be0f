package org.nfnet.internal.trajectory;

import org.nfnet.circuit.internal.StepList;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.schedule.Border;
import org.nfnet.internal.window.ProgramShots;
import org.nfnet.kernel.WindowProgram;

/** Shots of a dynamic circuit, with their records. */
final class TrajectoryShots {
  private TrajectoryShots() {}

  /** A shot keeps its record, its pairs' bits, and the errors of reading the qubits. */
  static ProgramShots of(Prepared state, int[] qubits) {
    StepList circuit = state.steps();
    Measurement measurement = state.readout().forShots(qubits);
    int errors = circuit.bits() + measurement.modes().length;
    Recorder recorder = Recorder.from(state, errors + qubits.length);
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

    return new ProgramShots(recorder.plan(), measurement, circuit.bits());
  }

  /** A bond's bit changes with what its two modes owe differently. */
  private static void measureAll(Recorder recorder, Measurement measurement, StepList circuit) {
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
