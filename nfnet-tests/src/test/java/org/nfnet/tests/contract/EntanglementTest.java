package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.StateVector;

class EntanglementTest extends Contract {
  @Test
  void eachPairAcrossTheCutAddsItsBinaryEntropy() {
    Circuit.Builder circuit = Circuit.builder(80);
    double expected = 0;
    for (int i = 0; i < 40; i++) {
      double angle = draw.random.nextDouble(0.1, 1.4);
      double p = Math.pow(Math.sin(angle), 2);
      circuit.conserving(i, 40 + i, 0, 0, angle, 0);
      expected -= p * Math.log(p) + (1 - p) * Math.log(1 - p);
    }
    draw.gates(40, 200, GateKind.GENERAL).operations().forEach(circuit::add);
    State state = simulator.run(circuit.build(), Input.parse("1x40,0x40"));
    assertThat(state.entropy(0, 39)).isCloseTo(expected, within(1e-10));
    assertThat(state.entropy(0, 79)).isCloseTo(0, within(1e-10));
  }

  @ParameterizedTest
  @EnumSource
  void fidelityIsTheSquaredOverlap(Draw.Family family) {
    Circuit first = draw.circuit(family, 4);
    Circuit second = draw.circuit(Draw.Family.CONSERVING_EVOLUTION, 4);
    for (Input input : List.of(Input.parse("0110"), Input.parse("0100"), draw.blochInput(4))) {
      double[] overlap =
          StateVector.run(first, input).overlap(StateVector.run(second, Input.parse("1010")));
      State one = simulator.run(first, input);
      State other = simulator.run(second, Input.parse("1010"));
      double expected = overlap[0] * overlap[0] + overlap[1] * overlap[1];
      assertClose(
          new double[] {one.fidelity(other), other.fidelity(one)},
          new double[] {expected, expected},
          1e-12);
    }
  }

  @Test
  void aSmallCircuitHasTheEntropyOfAnyBlock() {
    Circuit circuit = draw.circuit(Draw.Family.GENERAL, 3);
    StateVector exact = StateVector.run(circuit, Input.parse("+0r"));
    double length =
        Math.sqrt(
            Stream.of("X1", "Y1", "Z1")
                .map(Observable::parse)
                .mapToDouble(one -> Math.pow(exact.expectation(one), 2))
                .sum());
    double p = (1 + length) / 2;
    assertThat(simulator.run(circuit, Input.parse("+0r")).entropy(1, 1))
        .isCloseTo(-p * Math.log(p) - (1 - p) * Math.log(1 - p), within(1e-12));
  }

  @Test
  void productInputsAreRefusedWhereNoFormulaHolds() {
    State state = simulator.run(draw.circuit(Draw.Family.GENERAL, 33), Input.parse("+0rx11"));
    assertThatThrownBy(() -> state.entropy(1, 1)).hasMessageContaining("end of the chain");
    assertThatThrownBy(() -> state.fidelity(state)).hasMessageContaining("bit string");
  }
}
