package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.LogProbability;
import org.nfnet.Samples;
import org.nfnet.SecondOrder;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Interaction;
import org.nfnet.error.LimitExceededException;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.cuda.StandIns;
import org.nfnet.tests.oracle.ChiSquared;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.support.Restricted;

/** Circuits with interactions against the state vector. */
class InteractionTest extends Contract {
  private static final int TRIALS =
      StandIns.inUse() ? 12 : 150 * Integer.getInteger("nfnet.trials", 1);

  /** These circuits are so small that the state vector would take most of them. */
  private static Simulator branches;

  @BeforeAll
  static void openWithNoStateVector() {
    branches = Restricted.without("stateVector");
  }

  @AfterAll
  static void closeIt() {
    branches.close();
  }

  /** Gates on one chain or on two, and interactions on any modes; some angles are special. */
  private static InteractingCircuit awkward(
      Draw draw, int qubits, int count, double scale, boolean withPaulis) {
    RandomGenerator random = draw.random;
    boolean hasTwoChains = qubits > 3 && random.nextBoolean();
    GateKind kind = random.nextBoolean() ? GateKind.GENERAL : GateKind.CONSERVING;
    DynamicCircuit.Builder free = DynamicCircuit.builder(qubits, 0);
    List<Interaction> interactions = new ArrayList<>();
    int place = 0;
    for (int step = 0; step <= count; step++) {
      for (int gates = random.nextInt(5); gates > 0; gates--) {
        int[] on = draw.qubits(qubits, 2);
        double[] parameters = draw.numbers(kind.parameterCount());
        if (random.nextInt(5) == 0) {
          Arrays.setAll(parameters, i -> i == 2 ? Math.PI / 4 * random.nextInt(3) : 0);
        }
        if (!hasTwoChains || (on[0] - on[1]) % 2 == 0) {
          free.add(
              withPaulis && random.nextInt(6) == 0
                  ? new Instruction.Pauli("XYZ".charAt(random.nextInt(3)), on[0])
                  : new Instruction.Apply(Gate.of(kind, on[0], on[1], parameters)));
          place++;
        }
      }
      int[] on = draw.qubits(qubits, 2);
      if (step < count) {
        interactions.add(
            new Interaction(
                place,
                on[0],
                on[1],
                scale
                    * (random.nextInt(4) == 0
                        ? Math.PI * random.nextInt(-1, 2)
                        : random.nextDouble(-7, 7))));
      }
    }
    return InteractingCircuit.of(free.build(), interactions);
  }

  private static StateVector exact(InteractingCircuit circuit, Input input) {
    return StateVector.run(circuit, input);
  }

  @Test
  void everyExactAnswerIsRight() throws IOException {
    for (int seed = 0; seed < TRIALS; seed++) {
      Draw own = new Draw(seed);
      int qubits = own.random.nextInt(2, 9);
      InteractingCircuit circuit =
          awkward(own, qubits, own.random.nextInt(1, StandIns.inUse() ? 5 : 7), 1, seed % 3 == 0);
      StringWriter json = new StringWriter();
      CircuitFile.writeJson(circuit, json);
      assertThat(CircuitFile.parse(json.toString()).interactingCircuit()).isEqualTo(circuit);
      for (Input input :
          List.of(
              Input.parse(own.string("01", qubits)),
              Input.parse(own.string("01+r", qubits)),
              own.inputs(qubits).get(2))) {
        StateVector exact = exact(circuit, input);
        State state = (seed % 4 == 1 ? simulator : branches).run(circuit, input);
        String name = "seed " + seed + " from " + input;
        if (qubits < 6 || !StandIns.inUse()) {
          assertThat(state.distribution())
              .as(name)
              .containsExactly(exact.fullTable(), within(1e-12));
        }
        for (String letters : List.of("01", "01.", "01....")) {
          Outcome outcome = Outcome.parse(own.string(letters, qubits));
          LogProbability log = state.logProbabilityWithError(outcome);
          double p = exact.probability(outcome);
          assertThat(Math.exp(log.value()))
              .as("%s, %s", name, outcome)
              .isCloseTo(
                  p,
                  within(
                      Math.min(
                          1e-12, 1e-14 * Math.sqrt(p) + 1e-28 + (p > 0 ? p * log.error() : 1))));
          assertThat(p < 1e-5 || !log.hasLostDigits()).as("%s keeps its digits", name).isTrue();
          if (letters.length() == 2 && input.isBasisState() && seed % 3 != 0) {
            assertThat(
                    new double[] {
                      state.amplitude(outcome).real(), state.amplitude(outcome).imaginary()
                    })
                .as(name)
                .containsExactly(exact.amplitude(outcome), within(1e-12));
          }
        }
        Observable sum = own.observable(qubits, 5);
        assertThat(state.expectation(sum))
            .as("%s, %s", name, sum)
            .isCloseTo(exact.expectation(sum), within(1e-11));
      }
    }
  }

  @Test
  void theSumOverBranchesHasItsGradients() {
    for (int seed = 0; seed < TRIALS; seed++) {
      Draw own = new Draw(seed);
      int qubits = own.random.nextInt(2, 8);
      InteractingCircuit circuit =
          awkward(own, qubits, own.random.nextInt(1, StandIns.inUse() ? 4 : 6), 1, seed % 3 == 0);
      Input input = own.inputs(qubits).get(own.random.nextInt(4) % 3);
      State state = branches.run(circuit, input);
      Observable sum = own.observable(qubits, 5);
      Map<ValueAndGradient, ToDoubleFunction<StateVector>> found = new LinkedHashMap<>();
      found.put(state.differentiateExpectation(sum), exact -> exact.expectation(sum));
      for (String letters : List.of("01", "01.", "01....")) {
        Outcome outcome = Outcome.parse(own.string(letters, qubits));
        found.put(state.differentiateProbability(outcome), exact -> exact.probability(outcome));
      }
      StateVectorTest.checkSlopes(
          "seed " + seed, circuit, input, own.numbers(circuit.parameters().length), found);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void shotsHaveTheirDistribution(int seed) {
    Draw own = new Draw(seed);
    InteractingCircuit circuit = awkward(own, 12, 7, 0.25, true);
    Input input = Input.parse(own.string(seed % 2 == 0 ? "01" : "01+r", 12));
    double[] whole = exact(circuit, input).fullTable();
    double[] table =
        IntStream.range(0, 32)
            .mapToDouble(high -> Arrays.stream(whole, 128 * high, 128 * (high + 1)).sum())
            .toArray();
    State state = (seed < 4 ? branches : simulator).run(circuit, input);
    Shots shots = Shots.of(StandIns.inUse() ? 15 : 6000, seed);
    Samples samples = state.sample(shots, 0, 1, 2, 3, 4);
    ChiSquared.check(samples, table);
    assertThat(state.sample(shots.part(7, 1), 0, 1, 2, 3, 4).get(0)).isEqualTo(samples.get(7));
  }

  /** More kicks join two chains than a table holds; and one chain has more than a tree. */
  @ParameterizedTest
  @CsvSource({"18,3", "23,1"})
  void largeSumsAreCutUp(int count, int distance) {
    int used = StandIns.inUse() ? 12 : count;
    InteractingCircuit.Builder builder = InteractingCircuit.builder(6);
    for (int step = 0; step <= used; step++) {
      for (int mode : distance == 3 ? new int[] {0, 1, 3, 4} : new int[] {0, 1, 2, 3, 4}) {
        builder.add(Gate.of(GateKind.GENERAL, mode, mode + 1, draw.numbers(6)));
      }
      builder.interact(step % 3, step % 3 + distance, draw.random.nextDouble(-3, 3));
    }
    Input input = Input.parse("101100");
    if (distance == 3) {
      Outcome outcome = Outcome.parse("011010");
      StateVectorTest.checkSlopes(
          "joined",
          builder.build(),
          input,
          draw.numbers(builder.build().parameters().length),
          Map.of(
              branches.run(builder.build(), input).differentiateProbability(outcome),
              exact -> exact.probability(outcome)));
    }
    assertThat(branches.run(builder.build(), input).probability(Outcome.parse("011010")))
        .isCloseTo(
            exact(builder.build(), input).probability(Outcome.parse("011010")), within(1e-12));
  }

  /** The state vector shares no step with the sum of free circuits. */
  @Test
  void aFewInteractionsInALongChainKeepTheirDigits() {
    int qubits = StandIns.inUse() ? 80 : 600;
    InteractingCircuit.Builder builder = InteractingCircuit.builder(qubits);
    for (int layer = 0; layer < 6; layer++) {
      for (int mode = layer % 2; mode < qubits - 1; mode += 2) {
        builder.add(Gate.of(GateKind.GENERAL, mode, mode + 1, draw.numbers(6)));
      }
      if (layer % 2 == 1) {
        builder.interact(10 * layer, 10 * layer + 1, draw.random.nextDouble(-7, 7));
      }
    }
    Input input = Input.parse("10x" + qubits / 2);
    Outcome outcome = Outcome.parse("01x" + qubits / 2);
    State state = branches.run(builder.build(), input);
    LogProbability found = state.logProbabilityWithError(outcome);
    assertThat(found.hasLostDigits()).isFalse();
    try (Simulator vector = Restricted.without("branches")) {
      State other = vector.run(builder.build(), input);
      assertThat(found.value()).isCloseTo(other.logProbability(outcome), within(1e-9));
      assertThat(state.amplitude(outcome).phase())
          .isCloseTo(other.amplitude(outcome).phase(), within(1e-9));
    }
  }

  @Test
  void theErrorOfSecondOrderFallsAsTheCube() {
    for (int seed = 0; seed < (StandIns.inUse() ? 2 : 20); seed++) {
      Input input = Input.parse(new Draw(seed).string(seed % 2 == 0 ? "01" : "01+r", 5));
      List<Observable> observables =
          List.of(Observable.parse("Z1 - X0 X1 + X2 Z3 Y4 + X0"), new Draw(seed).observable(5, 6));
      for (double scale : new double[] {1e-2, 1e-3, 1e-4}) {
        InteractingCircuit circuit = awkward(new Draw(seed), 5, 6, scale, true);
        List<SecondOrder> found = simulator.run(circuit, input).perturb(observables);
        // The third order is below (Σ |t|)³ times the observable's norm.
        double bound =
            Math.pow(
                        circuit.interactions().stream()
                            .mapToDouble(one -> Math.abs(one.angle()))
                            .sum(),
                        3)
                    / 4
                + 1e-13;
        IntStream.range(0, 2)
            .forEach(
                i ->
                    assertThat(found.get(i).value())
                        .isCloseTo(
                            exact(circuit, input).expectation(observables.get(i)), within(bound)));
      }
    }
  }

  /** Hubbard chains of three sites. */
  @Test
  void theEstimateCoversTheError() {
    int reliable = 0;
    int covered = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      double angle = random.nextDouble(0.01, 0.6);
      InteractingCircuit.Builder builder = InteractingCircuit.builder(6);
      for (int layers = random.nextInt(3, 9); layers > 0; layers--) {
        IntStream.of(0, 1, 3, 4)
            .forEach(
                mode ->
                    builder.add(
                        Gate.conserving(mode, mode + 1, 0, 0, random.nextDouble(0.2, 0.6), 0)));
        IntStream.range(0, 3).forEach(site -> builder.interact(site, site + 3, angle));
      }
      int site = random.nextInt(2);
      Observable z =
          Observable.parse(
              List.of(
                      "Z" + site,
                      "Z" + site + " Z" + (site + 3),
                      "X" + site + " Y" + (site + 1),
                      "X" + site + " X" + (site + 1))
                  .get(seed % 4));
      SecondOrder found =
          simulator.run(builder.build(), Input.parse("101010")).perturb(List.of(z)).get(0);
      reliable += found.isReliable() ? 1 : 0;
      covered +=
          found.isReliable()
                  && Math.abs(
                          found.value()
                              - exact(builder.build(), Input.parse("101010")).expectation(z))
                      <= found.error()
              ? 1
              : 0;
    }
    assertThat(covered)
        .as("covered of %d", reliable)
        .isGreaterThanOrEqualTo((int) (0.98 * reliable))
        .isGreaterThan(TRIALS / 4);
  }

  @Test
  void onlyTheLightConeCountsAndTooManyAreRefused() {
    InteractingCircuit.Builder builder = InteractingCircuit.builder(200);
    for (int layer = 0; layer < 3; layer++) {
      IntStream.iterate(layer % 2, mode -> mode < 199, mode -> mode + 2)
          .forEach(
              mode ->
                  builder
                      .add(Gate.conserving(mode, mode + 1, 0, 0, 0.4, 0))
                      .interact(mode, mode + 1, 0.7));
    }
    InteractingCircuit.Builder small = InteractingCircuit.builder(8);
    for (int layer = 0; layer < 3; layer++) {
      IntStream.iterate(layer % 2, mode -> mode < 7, mode -> mode + 2)
          .forEach(
              mode ->
                  small
                      .add(Gate.conserving(mode, mode + 1, 0, 0, 0.4, 0))
                      .interact(mode, mode + 1, 0.7));
    }
    State state = branches.run(builder.build(), Input.parse("+0x100"));
    assertThat(state.expectation(Observable.parse("X103 + Z104")))
        .isCloseTo(
            exact(small.build(), Input.parse("+0x4")).expectation(Observable.parse("X3 + Z4")),
            within(1e-12));
    assertThatThrownBy(() -> state.probability(Outcome.parse("10x100")))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll("199 interactions count", "interaction 0");
  }
}
