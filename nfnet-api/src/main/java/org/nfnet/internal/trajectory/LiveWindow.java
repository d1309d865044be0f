package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.schedule.ProgramBuilder;
import org.nfnet.internal.window.TrajectoryPlan;
import org.nfnet.kernel.Draws;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.TrajectoryKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/** Γ⁺ of all modes of one trajectory, kept on a back end between calls. */
public record LiveWindow(Matrices gamma, Input start) {
  /** Below this, a result cannot be told from rounding error in Γ. */
  private static final double LEAST_PROBABILITY = 1e-12;

  /** The state's circuit is the identity. */
  public static LiveWindow of(Prepared state) {
    Job job = state.job();
    Input prepared = state.input();
    int modes = prepared.qubits();
    job.requireEntries(8.0 * Math.pow(modes + 16, 2));
    Recorder recorder = Recorder.from(state, 0);
    WindowItem item = recorder.item();
    ProgramBuilder entries = new ProgramBuilder(modes + 1, modes + 1);
    IntStream.rangeClosed(0, modes).forEach(entries::slot);
    return filled(
        job,
        prepared,
        window -> {
          window.resume(job, entries.build(), item, recorder, 0);
          window.resume(job, recorder.tape.inOrderOfTime(), item, recorder, 0);
        });
  }

  public LiveWindow copy(Job job) {
    int[] all = IntStream.rangeClosed(0, start.qubits()).toArray();
    return filled(
        job, start, copy -> job.kernels().evolution().copyModes(gamma, all, copy.gamma, all));
  }

  private static LiveWindow filled(Job job, Input start, Consumer<LiveWindow> filler) {
    LiveWindow window =
        new LiveWindow(TrajectoryPlan.kernel(job).window(start.qubits() + 1), start);
    try {
      filler.accept(window);
      return window;
    } catch (RuntimeException e) {
      window.gamma.close();
      throw e;
    }
  }

  /**
   * Runs one trajectory of the job's circuit, pays the strings that it leaves, and returns its
   * record.
   */
  public byte[] apply(Job job, Lowered steps, long seed) {
    StepList circuit = steps.steps();
    if (!steps.readout().isPlain() || !circuit.finalReadings().isEmpty()) {
      throw new IllegalArgumentException(
          "A circuit that was imported from qubit gates cannot go on from a live state. Build the"
              + " steps from two-mode gates, or run the file whole.");
    }
    Recorder recorder = Recorder.resuming(job, circuit);
    recorder.play(new Recorder.Listener() {});
    for (int mode = 1, owed = recorder.logic.zero; mode <= circuit.qubits(); mode++) {
      owed = recorder.logic.xor(owed, recorder.strings.between(mode - 1, mode));
      recorder.flip(mode, mode < circuit.qubits() ? Recorder.BOTH : Recorder.SECOND, owed);
    }
    IntStream.range(0, circuit.bits())
        .forEach(bit -> recorder.keep(recorder.recorded(bit), bit, 0));
    return resume(job, recorder, seed).bits();
  }

  /** Keeps the part in which a mode has this bit, and returns ln of its probability. */
  public double select(Job job, int mode, int bit) {
    double p = (1 + (1 - 2 * bit) * read(job, new int[] {2 * mode, 2 * mode + 1})[1]) / 2;
    if (p < LEAST_PROBABILITY) {
      throw new IllegalArgumentException(
          "Qubit "
              + mode
              + " cannot give "
              + bit
              + ": the probability is below 1e-12. Post-select on "
              + (1 - bit)
              + ", or measure it.");
    }
    Recorder recorder = Recorder.resuming(job, StepList.of(job.circuit()));
    recorder.tape.onMode(
        WindowProgram.SELECT,
        mode,
        bit == 1 ? recorder.logic.one : recorder.logic.zero,
        recorder.logic.pair(0, 1),
        Tape.ALWAYS);
    return resume(job, recorder, 0).logWeights()[0];
  }

  public GaussianState snapshot(Job job) {
    int size = 2 * start.qubits();
    double[] bordered = read(job, IntStream.rangeClosed(0, size).toArray());
    IntFunction<double[]> row =
        k -> Arrays.copyOfRange(bordered, k * (size + 1), k * (size + 1) + size);
    return GaussianState.ofCovariance(
        IntStream.range(0, size).mapToObj(row).toArray(double[][]::new), row.apply(size));
  }

  private double[] read(Job job, int[] majoranas) {
    Recorder recorder = Recorder.resuming(job, StepList.of(job.circuit()));
    recorder.tape.onBlock(WindowProgram.READ, majoranas, 0, Tape.ALWAYS);
    return resume(job, recorder, 0).numbers();
  }

  private TrajectoryKernel.Results resume(Job job, Recorder recorder, long seed) {
    return resume(job, recorder.tape.inOrderOfTime(), recorder.item(), recorder, seed);
  }

  private TrajectoryKernel.Results resume(
      Job job, WindowProgram program, WindowItem item, Recorder recorder, long seed) {
    Draws draws = Draws.seeded(seed, 0, 1, recorder.tape.bits());
    return TrajectoryPlan.kernel(job).resume(gamma, program, item, draws, recorder.keptBits);
  }
}
