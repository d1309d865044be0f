package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nfnet.Samples;
import org.nfnet.Simulator;
import org.nfnet.circuit.Circuit;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.oracle.ChiSquared;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.oracle.Textbook;

class SamplingTest extends Contract {
  @ParameterizedTest
  @EnumSource
  void frequenciesPassAChiSquaredTest(Draw.Family family) {
    Circuit circuit = draw.circuit(family, 5);
    for (Input input : draw.inputs(5)) {
      int[] qubits = draw.qubits(5, input.isBasisState() ? 5 : 4);
      ChiSquared.check(
          simulator.run(circuit, input).sample(4000, draw.random, qubits),
          StateVector.run(circuit, input).table(qubits));
    }
  }

  /** With its random numbers known, each bit of a shot follows from a ratio of probabilities. */
  @ParameterizedTest
  @CsvSource({
    "CONSERVING, 20",
    "GENERAL, 30",
    "CONSERVING, 50",
    "GENERAL, 81",
    "GENERAL, 135",
    "GENERAL, 193",
    "GENERAL, 258"
  })
  void largeShotsFollowTheirConditionalsAndKeepTheSymmetry(Draw.Family family, int qubits) {
    Circuit circuit = draw.circuit(family, qubits);
    Input input = Input.parse("1x7,0x" + (qubits - 7));
    double[][] gamma = Textbook.covariance(circuit, input);
    Samples samples = simulator.run(circuit, input).sample(5, new SplittableRandom(5));
    double[] uniforms =
        DoubleStream.generate(new SplittableRandom(5)::nextDouble).limit(5L * qubits).toArray();
    for (int shot = 0; shot < samples.size(); shot++) {
      String bits = samples.get(shot);
      long ones = bits.chars().filter(bit -> bit == '1').count();
      assertThat(family == Draw.Family.CONSERVING ? ones : ones % 2)
          .isEqualTo(family == Draw.Family.CONSERVING ? 7 : 1);
      for (int qubit : draw.qubits(qubits - 1, 6)) {
        String rest = ".".repeat(qubits - qubit - 1);
        double zero =
            Math.exp(
                Textbook.logProbability(gamma, Outcome.parse(bits.substring(0, qubit) + "0" + rest))
                    - Textbook.logProbability(
                        gamma, Outcome.parse(bits.substring(0, qubit) + "." + rest)));
        assertThat(bits.charAt(qubit))
            .isEqualTo(uniforms[shot * qubits + qubit] < zero ? '0' : '1');
      }
    }
  }

  @Test
  void aSeedGivesTheSameShotsOnAnyNumberOfThreads() {
    Circuit circuit = draw.circuit(Draw.Family.GENERAL, 28);
    List<List<String>> runs = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      try (Simulator own = Simulator.builder().backend(BACKEND).threads(threads).open()) {
        Samples samples = own.run(circuit, Input.zeros(28)).sample(100, new SplittableRandom(9));
        runs.add(IntStream.range(0, samples.size()).mapToObj(samples::get).toList());
      }
    }
    assertThat(runs.get(0)).hasSize(100).doesNotHaveDuplicates().isEqualTo(runs.get(1));
  }
}
