package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.error.LimitExceededException;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Textbook;

/** A simulator in a long-running program. */
class SharingTest extends Contract {
  @Test
  void threadsShareOneSimulator() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      List<Future<?>> checks = new ArrayList<>();
      for (int task = 0; task < 16; task++) {
        Circuit circuit = draw.circuit(Draw.Family.MIXED, 12 + task);
        Input input = Input.zeros(circuit.qubits());
        List<Outcome> outcomes =
            Stream.of("0", ".")
                .map(first -> Outcome.parse(first + input.toString().substring(1)))
                .toList();
        double expected =
            Textbook.logProbability(Textbook.covariance(circuit, input), outcomes.get(0));
        checks.add(
            pool.submit(
                () ->
                    assertClose(
                        simulator.run(circuit, input).logProbabilities(outcomes),
                        new double[] {expected, expected},
                        1e-7)));
      }
      for (Future<?> check : checks) {
        check.get();
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void useAfterCloseIsAnException() {
    Simulator own = Simulator.open(BACKEND);
    State state = own.run(draw.circuit(Draw.Family.GENERAL, 3), Input.zeros(3));
    own.close();
    own.close();
    assertThatThrownBy(state::distribution)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("closed");
  }

  @Test
  @Timeout(120)
  void anInterruptEndsALongCallAndLeavesTheSimulatorUsable() throws InterruptedException {
    State state = simulator.run(draw.circuit(Draw.Family.GENERAL, 10), Input.zeros(10));
    AtomicReference<Throwable> ending = new AtomicReference<>();
    AtomicBoolean flagKept = new AtomicBoolean();
    Thread caller =
        new Thread(
            () -> {
              ending.set(catchThrowable(() -> state.sample(200_000_000, new SplittableRandom(1))));
              flagKept.set(Thread.currentThread().isInterrupted());
            });
    caller.start();
    caller.join(300);
    caller.interrupt();
    caller.join();
    assertThat(ending.get()).isInstanceOf(CancellationException.class);
    assertThat(flagKept).isTrue();
    assertThat(Arrays.stream(state.distribution(0, 1)).sum()).isCloseTo(1, within(1e-12));
  }

  @Test
  void workThatCannotFitIsRefusedWithItsSize() {
    State state =
        simulator.run(draw.gates(200_000, 600_000, GateKind.GENERAL), Input.zeros(200_000));
    assertThatThrownBy(() -> state.logProbability(Outcome.parse("0x200000")))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll("needs", "MB", "has room for");
  }
}
