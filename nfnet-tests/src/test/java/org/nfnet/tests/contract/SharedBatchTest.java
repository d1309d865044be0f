package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Amplitude;
import org.nfnet.ComplexPfaffian;
import org.nfnet.LogProbability;
import org.nfnet.Samples;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Layout;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;
import org.nfnet.tests.cuda.StandIns;
import org.nfnet.tests.oracle.Slopes;

/**
 * Rows of a batch that share a factorisation, against the same rows asked alone; and the kernel,
 * against a Pfaffian's definition.
 */
@SuppressWarnings("deprecation") // The released overloads have to keep working.
class SharedBatchTest extends Contract {
  private static final int QUBITS = 72;

  private Circuit circuit(GateKind kind, boolean isDeep) {
    Circuit circuit =
        Circuit.random(
            isDeep ? Layout.randomPairs(QUBITS, 10 * QUBITS, draw.random) : Layout.chain(QUBITS),
            kind,
            draw.random);
    Circuit.Builder longer = Circuit.builder(QUBITS);
    circuit.operations().forEach(longer::add);
    // An evolution keeps a shallow circuit on the dense routes.
    return isDeep
        ? circuit
        : longer.evolve(Hamiltonian.of(Gate.conserving(0, 1, 0, 0, 1, 0)), 0.3).build();
  }

  /**
   * A very unlikely row first; then shots, their neighbours, which may be rare or forbidden, and
   * repeats.
   */
  private List<Outcome> outcomes(State state, int measured, boolean isCluster) {
    Samples shots = state.sample(12, draw.random);
    List<String> rows = new ArrayList<>(List.of("1".repeat(QUBITS / 2) + "0".repeat(QUBITS / 2)));
    for (int row = 0; row < 90; row++) {
      char[] bits = shots.get(isCluster ? 0 : row % 12).toCharArray();
      for (int flip = 0; flip < row % 4; flip++) {
        int one = draw.random.nextInt(QUBITS);
        int other = row % 3 == 0 ? draw.random.nextInt(QUBITS) : one ^ 1;
        char held = bits[one];
        bits[one] = row == 7 ? '1' : bits[other];
        bits[other] = held;
      }
      rows.add(new String(bits));
    }
    return rows.stream()
        .map(bits -> Outcome.parse(bits.substring(0, measured) + ".".repeat(QUBITS - measured)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "GENERAL,true,72,10x36",
    "CONSERVING,true,72,10x36",
    "CONSERVING,true,72,100x24",
    "CONSERVING,true,72,1110x18",
    "GENERAL,true,60,10x36",
    "CONSERVING,true,60,+0x36",
    "GENERAL,false,72,10x36",
    "CONSERVING,false,72,10x36",
    "CONSERVING,false,60,10x36",
    "GENERAL,true,60,gaussian"
  })
  void rowsAgreeWithThemselvesAlone(GateKind kind, boolean isDeep, int measured, String start) {
    Input input =
        start.equals("gaussian")
            ? Input.of(
                GaussianState.ofCovariance(
                    simulator.run(circuit(kind, true), Input.zeros(QUBITS)).covariance()))
            : Input.parse(start);
    State state = simulator.run(circuit(kind, isDeep), input);
    for (boolean isCluster : List.of(true, false)) {
      List<Outcome> outcomes = outcomes(state, measured, isCluster);
      List<LogProbability> together = state.logProbabilitiesWithErrors(outcomes);
      int differing = 0;
      for (int row = 0; row < outcomes.size(); row += StandIns.inUse() ? 11 : 1) {
        LogProbability alone = state.logProbabilityWithError(outcomes.get(row));
        LogProbability shared = together.get(row);
        assertThat(shared.error()).isLessThanOrEqualTo(Math.max(1e-8, 300 * alone.error()));
        if (shared.value() != alone.value() && Double.isFinite(shared.error() + alone.error())) {
          assertThat(shared.value())
              .as("row %d", row)
              .isCloseTo(alone.value(), within(shared.error() + alone.error()));
          differing++;
        }
      }
      // Other last digits show that the rows took another route.
      assertThat(differing).isGreaterThanOrEqualTo(isCluster && isDeep ? 1 : 0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void amplitudesKeepTheirPhases(GateKind kind) {
    State state = simulator.run(circuit(kind, true), Input.parse("10x36"));
    List<Outcome> outcomes = outcomes(state, QUBITS, true);
    List<Amplitude> together = state.amplitudes(outcomes);
    for (int row = 0; row < outcomes.size(); row += StandIns.inUse() ? 29 : 1) {
      Amplitude alone = state.amplitude(outcomes.get(row));
      assertClose(
          new double[] {together.get(row).real(), together.get(row).imaginary()},
          new double[] {alone.real(), alone.imaginary()},
          1e-8 * Math.hypot(alone.real(), alone.imaginary()));
    }
  }

  @ParameterizedTest
  @CsvSource({"GENERAL,72", "CONSERVING,60"})
  void weightedGradientsMatchDifferences(GateKind kind, int measured) {
    Circuit circuit = circuit(kind, true);
    Input input = Input.parse("10x36");
    List<Query> rows =
        outcomes(simulator.run(circuit, input), measured, true).stream()
            .filter(
                outcome ->
                    outcome.toString().replace("0", "").length() % 2 == 0 || measured < QUBITS)
            .map(outcome -> new Query(input, outcome))
            .toList();
    double[] weights = draw.numbers(rows.size());
    double[] direction = draw.numbers(circuit.parameterCount());
    double[] start = circuit.parameters();
    double step = 1e-7;
    double[][] moved =
        DoubleStream.of(step, -step)
            .mapToObj(
                by ->
                    IntStream.range(0, start.length)
                        .mapToDouble(i -> start[i] + by * direction[i])
                        .toArray())
            .toArray(double[][]::new);
    double[][] logs = simulator.logProbabilities(circuit, moved, rows);
    double slope = (Slopes.dot(weights, logs[0]) - Slopes.dot(weights, logs[1])) / (2 * step);
    assertThat(
            Slopes.dot(
                direction,
                simulator.differentiateLogProbabilities(circuit, rows, weights).gradient()))
        .isCloseTo(slope, within(1e-5 * Math.abs(slope)));
  }

  /** Pf(B J Bᵀ) = det B for the unit pairs J, and B is triangular with shuffled rows. */
  @ParameterizedTest
  @ValueSource(ints = {2, 6, 34, 70, 150})
  void complexPfaffiansHaveTheirClosedForm(int size) {
    DoubleBuffer entries = DoubleBuffer.allocate(3 * 2 * size * size);
    double[] expected = new double[4];
    for (int matrix = 0; matrix < 2; matrix++) {
      double[][] re = new double[size][size];
      double[][] im = new double[size][size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          re[i][j] = draw.random.nextGaussian() / (i == j ? 1 : size) + (i == j ? 4 : 0);
          im[i][j] = draw.random.nextGaussian() / (i == j ? 1 : size);
        }
        expected[2 * matrix] += Math.atan2(im[i][i], re[i][i]);
        expected[2 * matrix + 1] += Math.log(Math.hypot(re[i][i], im[i][i]));
      }
      for (int i = 1; i < size; i++) {
        int other = draw.random.nextInt(i);
        Collections.swap(Arrays.asList(re), i, other);
        Collections.swap(Arrays.asList(im), i, other);
        expected[2 * matrix] += Math.PI;
      }
      for (int at = 0; at < size * size; at++) {
        double[] sum = new double[2];
        for (int k = 0, i = at / size, j = at % size; k < size; k++) {
          sum[0] += (1 - 2 * (k % 2)) * (re[i][k] * re[j][k ^ 1] - im[i][k] * im[j][k ^ 1]);
          sum[1] += (1 - 2 * (k % 2)) * (re[i][k] * im[j][k ^ 1] + im[i][k] * re[j][k ^ 1]);
        }
        entries.put(sum);
      }
    }
    List<ComplexPfaffian> found = simulator.complexPfaffians(entries.clear(), 3, size);
    for (int matrix = 0; matrix < 2; matrix++) {
      assertThat(Math.IEEEremainder(found.get(matrix).phase() - expected[2 * matrix], 2 * Math.PI))
          .isCloseTo(0, within(1e-10));
      assertThat(found.get(matrix).logMagnitude())
          .isCloseTo(expected[2 * matrix + 1], within(1e-10));
    }
    assertThat(found.get(2)).isEqualTo(new ComplexPfaffian(0, Double.NEGATIVE_INFINITY));
    assertThatThrownBy(
            () -> simulator.complexPfaffians(entries.put(2 * size * size + 3, 77), 3, size))
        .hasMessageContaining("imaginary part of matrix 1 is not skew");
  }
}
