package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Amplitude;
import org.nfnet.LogProbability;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Layout;
import org.nfnet.circuit.Operation;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.LiveQubits;
import org.nfnet.tests.oracle.Slopes;

/** ln p of outcomes that no shot would give, on chains and rings of hundreds of qubits. */
@SuppressWarnings("deprecation") // The released overloads have to keep working.
class RareOutcomeTest extends Contract {
  private static final int QUBITS = 200;

  static Stream<Arguments> circuits() {
    return Stream.of(GateKind.values())
        .flatMap(
            kind ->
                Stream.of(false, true)
                    .flatMap(
                        ring ->
                            Stream.of(1, 2, 3)
                                .flatMap(
                                    depth ->
                                        Stream.of(1.0, 1e-7)
                                            .map(
                                                scale -> Arguments.of(kind, ring, depth, scale)))));
  }

  private Circuit circuit(GateKind kind, boolean ring, int depth, double scale) {
    Circuit random =
        Circuit.random(
            (ring ? Layout.ring(QUBITS) : Layout.chain(QUBITS)).repeat(depth), kind, draw.random);
    return random.withParameters(Arrays.stream(random.parameters()).map(p -> p * scale).toArray());
  }

  /** The input 1010… with some neighbours exchanged, and so many qubits left out. */
  private String outcome(int unmeasured) {
    char[] bits = draw.string("ab", QUBITS / 2).replace("a", "10").replace("b", "01").toCharArray();
    Arrays.stream(draw.qubits(QUBITS, unmeasured)).forEach(qubit -> bits[qubit] = '.');
    return new String(bits);
  }

  private static void assertRight(LogProbability actual, double expected) {
    assertThat(actual.value()).isCloseTo(expected, within(1e-8));
    assertThat(actual.error()).isBetween(Math.abs(actual.value() - expected), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("circuits")
  void valuesHoldInAnyNumbering(GateKind kind, boolean ring, int depth, double scale) {
    Circuit circuit = circuit(kind, ring, depth, scale);
    Input input = Input.parse("10x" + QUBITS / 2);
    int[] names = draw.qubits(QUBITS, QUBITS);
    Circuit.Builder shuffled = Circuit.builder(QUBITS);
    circuit.operations().stream()
        .map(Gate.class::cast)
        .forEach(
            gate ->
                shuffled.add(
                    Gate.of(kind, names[gate.first()], names[gate.second()], gate.parameters())));
    UnaryOperator<String> renamed =
        bits -> {
          char[] moved = new char[QUBITS];
          IntStream.range(0, QUBITS).forEach(qubit -> moved[names[qubit]] = bits.charAt(qubit));
          return new String(moved);
        };
    for (String bits : List.of(input.toString(), outcome(ring && depth == 3 ? 0 : 3))) {
      double expected = LiveQubits.of(circuit, input, Outcome.parse(bits)).logProbability();
      assertRight(
          simulator.run(circuit, input).logProbabilityWithError(Outcome.parse(bits)), expected);
      assertRight(
          simulator
              .run(shuffled.build(), Input.parse(renamed.apply(input.toString())))
              .logProbabilityWithError(Outcome.parse(renamed.apply(bits))),
          expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GENERAL, true, 1, 1, 0",
    "GENERAL, false, 3, 1, 2",
    "CONSERVING, true, 2, 1, 3",
    "GENERAL, true, 1, 1e-7, 2",
    "CONSERVING, false, 2, 1e-7, 0"
  })
  void gradientsMatchFiniteDifferences(
      GateKind kind, boolean ring, int depth, double scale, int unmeasured) {
    Circuit circuit = circuit(kind, ring, depth, scale);
    Input input = Input.parse("10x" + QUBITS / 2);
    Outcome outcome = Outcome.parse(outcome(unmeasured));
    Slopes.check(
        simulator.run(circuit, input).differentiateLogProbability(outcome),
        circuit,
        changed -> LiveQubits.of(changed, input, outcome).logProbability(),
        draw,
        1e-4 * scale,
        1e-7);
  }

  @ParameterizedTest
  @EnumSource
  void amplitudesHaveTheirPhase(GateKind kind) {
    Circuit circuit = circuit(kind, true, 2, 1);
    for (String first : List.of("1", "0")) {
      Input input = Input.parse(first + "0,10x" + (QUBITS / 2 - 1));
      Outcome outcome = Outcome.parse(first + "0" + outcome(0).substring(2));
      LiveQubits expected = LiveQubits.of(circuit, input, outcome);
      Amplitude actual = simulator.run(circuit, input).amplitude(outcome);
      assertThat(2 * actual.logMagnitude()).isCloseTo(expected.logProbability(), within(1e-8));
      assertThat(Math.IEEEremainder(actual.phase() - expected.phase(), 2 * Math.PI))
          .isCloseTo(0, within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void productInputsHold(boolean ring) {
    Circuit circuit = circuit(GateKind.GENERAL, ring, 1, 1);
    for (Input input :
        List.of(
            draw.blochInput(QUBITS),
            Input.parse(draw.string("01+-rl", QUBITS)),
            Input.parse("+,10x" + (QUBITS / 2 - 1) + ",r"))) {
      Outcome outcome = Outcome.parse(outcome(ring ? 0 : 2));
      State state = simulator.run(circuit, input);
      assertRight(
          state.logProbabilityWithError(outcome),
          LiveQubits.of(circuit, input, outcome).logProbability());
      Slopes.check(
          state.differentiateLogProbability(outcome),
          circuit,
          changed -> LiveQubits.of(changed, input, outcome).logProbability(),
          draw,
          1e-5,
          1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 01+", "2, 1, 01+", "3, 1, 01+", "2, 0.1, 01+", "2, 1e-3, 0"})
  void kickedIsingFilesHold(int depth, double scale, String symbols) {
    kickedIsing(depth, scale, symbols, RareOutcomeTest::assertRight);
  }

  /** In the Hadamard frame a weak kick is a small difference of large entries. */
  @ParameterizedTest
  @CsvSource({"1e-3, 01+", "1e-3, 01", "1e-6, 0"})
  void weakKicksAreRightOrFlagged(double scale, String symbols) {
    kickedIsing(
        2,
        scale,
        symbols,
        (actual, expected) ->
            assertThat(actual.error()).isGreaterThanOrEqualTo(Math.abs(actual.value() - expected)));
  }

  private void kickedIsing(
      int depth, double scale, String symbols, BiConsumer<LogProbability, Double> check) {
    StringBuilder text = new StringBuilder("OPENQASM 2.0; qreg q[" + QUBITS + "];\n");
    List<LiveQubits.Step> steps = new ArrayList<>();
    for (Operation link :
        Circuit.random(Layout.chain(QUBITS).repeat(depth), GateKind.CONSERVING, draw.random)
            .operations()) {
      Gate gate = (Gate) link;
      double[] p = gate.parameters();
      text.append(
          "rx(%4$s) q[%1$s]; rx(%5$s) q[%2$s]; rzz(%3$s) q[%1$s],q[%2$s]; rx(%4$s) q[%1$s];\n"
              .formatted(gate.first(), gate.second(), p[0], scale * p[1], scale * p[2]));
      steps.add(
          LiveQubits.Step.of(
              gate.first(),
              gate.second(),
              start ->
                  start
                      .rotate(scale * p[1], "X", 0)
                      .rotate(scale * p[2], "X", 1)
                      .rotate(p[0], "ZZ", 0, 1)
                      .rotate(scale * p[1], "X", 0)));
    }
    Circuit circuit = CircuitFile.parse(text.toString()).circuit();
    for (Input input : List.of(Input.zeros(QUBITS), Input.parse(draw.string(symbols, QUBITS)))) {
      for (String bits : List.of("0x" + QUBITS, outcome(0), outcome(0).substring(3) + "...")) {
        Outcome outcome = Outcome.parse(bits);
        check.accept(
            simulator.run(circuit, input).logProbabilityWithError(outcome),
            new LiveQubits(steps, input, outcome).logProbability());
      }
    }
  }

  /** An evolution keeps a circuit off the window, and nothing can do its rows again. */
  @ParameterizedTest
  @MethodSource("circuits")
  void asEvolutionsTheyAreRightOrFlagged(GateKind kind, boolean ring, int depth, double scale) {
    Circuit circuit = circuit(kind, ring, Math.min(depth, ring ? 2 : 3), scale);
    Circuit.Builder evolutions = Circuit.builder(QUBITS);
    circuit.operations().forEach(gate -> evolutions.evolve(Hamiltonian.of(gate.terms()), 1));
    Input input = Input.parse("10x" + QUBITS / 2);
    List<Outcome> outcomes =
        Stream.of(input.toString(), outcome(0), outcome(3)).map(Outcome::parse).toList();
    List<LogProbability> actual =
        simulator.run(evolutions.build(), input).logProbabilitiesWithErrors(outcomes);
    for (int i = 0; i < outcomes.size(); i++) {
      double expected = LiveQubits.of(circuit, input, outcomes.get(i)).logProbability();
      assertThat(actual.get(i).error())
          .isGreaterThanOrEqualTo(Math.abs(actual.get(i).value() - expected));
    }
  }

  @ParameterizedTest
  @EnumSource
  void shotsOfDenseCircuitsRaiseNoAlarm(Draw.Family family) {
    State state = simulator.run(draw.circuit(family, 70), Input.parse("10x35"));
    List<Outcome> outcomes =
        state.sample(10, draw.random).counts().keySet().stream()
            .flatMap(bits -> Stream.of(bits, bits.replaceAll("(..).", "$1.")))
            .map(Outcome::parse)
            .toList();
    assertThat(state.logProbabilitiesWithErrors(outcomes))
        .allSatisfy(result -> assertThat(result.error()).isBetween(1e-16, 1e-8));
  }

  /** Gates of no effect between far modes make the window wide, so the dense route goes first. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aDenseRowThatLosesItsDigitsIsDoneAgain(int unmeasured) {
    int qubits = 40;
    Circuit random = Circuit.random(Layout.chain(qubits), GateKind.GENERAL, draw.random);
    Circuit chain =
        random.withParameters(Arrays.stream(random.parameters()).map(p -> 1e-5 * p).toArray());
    Circuit.Builder wide = Circuit.builder(qubits);
    chain.operations().forEach(wide::add);
    Layout.randomPairs(qubits, 400, draw.random)
        .map((i, j) -> Gate.general(i, j, 0, 0, 0, 0, 0, 0))
        .forEach(wide::add);
    Input input = Input.zeros(qubits);
    List<Outcome> outcomes =
        List.of(
            Outcome.parse(
                ".".repeat(unmeasured) + "0".repeat(10 - unmeasured) + "100001" + "0".repeat(24)),
            Outcome.parse("0x40"));
    double[][] vectors = {new double[wide.build().parameterCount()], wide.build().parameters()};
    List<Query> queries = outcomes.stream().map(outcome -> new Query(input, outcome)).toList();
    ToDoubleFunction<Circuit> exact =
        changed ->
            outcomes.stream()
                .mapToDouble(outcome -> LiveQubits.of(changed, input, outcome).logProbability())
                .sum();

    double[][] logs = simulator.logProbabilities(wide.build(), vectors, queries);
    assertThat(logs[0]).containsExactly(Double.NEGATIVE_INFINITY, 0);
    assertThat(logs[1][0] + logs[1][1]).isCloseTo(exact.applyAsDouble(chain), within(1e-8));
    ValueAndGradient sum =
        simulator.differentiateLogProbabilities(wide.build(), queries, new double[] {1, 1});
    Slopes.check(
        new ValueAndGradient(sum.value(), Arrays.copyOf(sum.gradient(), chain.parameterCount())),
        chain,
        exact,
        draw,
        1e-9,
        1e-7);
  }

  @Test
  void anExactZeroHasNoErrorAndACancellationHasNoDigit() {
    Circuit chain = circuit(GateKind.CONSERVING, false, 1, 1);
    assertThat(
            simulator
                .run(chain, Input.parse("1,0x199"))
                .logProbabilitiesWithErrors(
                    List.of(Outcome.parse("0x199,1"), Outcome.parse("0x200"))))
        .containsOnly(new LogProbability(Double.NEGATIVE_INFINITY, 0));
    Circuit thereAndBack =
        Circuit.builder(2)
            .conserving(0, 1, 0, 0, 0.3, 0)
            .conserving(0, 1, 0, 0, 0.4, 0)
            .conserving(0, 1, 0, 0, -0.7, 0)
            .build();
    assertThat(
            simulator
                .run(thereAndBack, Input.parse("10"))
                .logProbabilityWithError(Outcome.parse("01"))
                .error())
        .isInfinite();
  }
}
