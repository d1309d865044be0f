package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.oracle.ChiSquared;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.qasm.RandomProgram;

/** OpenQASM files in each exporter's style give the state vector's answers, or a refusal. */
class ImportedCircuitTest extends Contract {
  private static final int QUBITS = 5;

  private RandomProgram program(RandomProgram.Style style, Input input, boolean ising, int strays) {
    RandomProgram program = new RandomProgram(draw, style, input);
    for (int layer = 0; layer < 8; layer++) {
      if (ising) {
        program.isingLayer();
      } else {
        program.freeFermionLayer();
      }
      if (draw.random.nextInt(8) < strays) {
        program.stray();
      }
    }
    return program;
  }

  @ParameterizedTest
  @EnumSource
  void freeFermionAndIsingFilesAnswerInTheirOwnBasis(RandomProgram.Style style) {
    for (int trial = 0; trial < 30; trial++) {
      Input input = Input.parse(draw.string("01+r", QUBITS));
      RandomProgram program = program(style, input, trial % 2 == 1, 0);
      State state = simulator.run(CircuitFile.parse(program.text()).circuit(), input);
      StateVector exact = program.state();
      int[] some = draw.qubits(QUBITS, 1 + trial % 4);
      Outcome outcome = Outcome.parse(draw.string(trial % 3 == 0 ? "01" : "01.", QUBITS));
      Observable observable = draw.observable(QUBITS, 20);
      assertClose(state.distribution(), exact.fullTable(), 1e-8);
      assertClose(state.distribution(some), exact.table(some), 1e-8);
      assertThat(state.probability(outcome)).isCloseTo(exact.probability(outcome), within(1e-8));
      assertThat(state.expectation(observable))
          .isCloseTo(exact.expectation(observable), within(1e-8));
      if (trial < 4) {
        ChiSquared.check(state.sample(2000, draw.random, some), exact.table(some));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void otherGatesGiveTheRightTableOrARefusal(RandomProgram.Style style) {
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      RandomProgram program = program(style, Input.zeros(QUBITS), trial % 2 == 1, 2);
      double[] table;
      try {
        table =
            simulator
                .run(CircuitFile.parse(program.text()).interactingCircuit(), Input.zeros(QUBITS))
                .distribution();
      } catch (IllegalArgumentException e) {
        assertThat(e)
            .hasMessageMatching("line \\d+: .*not free-fermion.*|A ring .* mixes even and odd.*");
        refused++;
        continue;
      }
      assertClose(table, program.state().fullTable(), 1e-8);
    }
    assertThat(refused).isBetween(50, 280);
  }

  @Test
  void gradientsHoldInTheHadamardFrame() {
    Input input = Input.zeros(QUBITS);
    Circuit circuit =
        CircuitFile.parse(program(RandomProgram.Style.BQSKIT, input, true, 0).text()).circuit();
    assertThat(circuit.frame().readsXBasis()).isTrue();
    State state = simulator.run(circuit, input);
    for (int[] qubits : List.of(draw.qubits(QUBITS, QUBITS), new int[] {3, 1})) {
      double[] weights = draw.numbers(1 << qubits.length);
      Slopes.check(
          state.differentiateDistribution(weights, qubits),
          circuit,
          changed -> Slopes.dot(weights, simulator.run(changed, input).distribution(qubits)),
          draw);
    }
    for (Outcome outcome :
        List.of(Outcome.parse("01101"), Outcome.parse(".1.0."), Outcome.parse("1...."))) {
      Slopes.check(
          state.differentiateLogProbability(outcome),
          circuit,
          changed -> simulator.run(changed, input).logProbability(outcome),
          draw);
    }
  }
}
