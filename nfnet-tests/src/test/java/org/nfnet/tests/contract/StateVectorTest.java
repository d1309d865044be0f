package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.nfnet.Estimate;
import org.nfnet.LogProbability;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.internal.Rate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.error.LimitExceededException;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;
import org.nfnet.tests.cuda.StandIns;
import org.nfnet.tests.oracle.ChiSquared;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Records;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.support.Restricted;

/** The state vector of the live modes, against the oracle's plain one. */
class StateVectorTest extends Contract {
  private static final int TRIALS =
      StandIns.inUse() ? 4 : 120 * Integer.getInteger("nfnet.trials", 1);

  private static Simulator vector;

  @BeforeAll
  static void openWithNoBranches() {
    vector = Restricted.without("branches");
  }

  @AfterAll
  static void closeIt() {
    vector.close();
  }

  /**
   * Long gates of both kinds, evolutions, Paulis and interactions; some numbers are 0, and some
   * circuits are Ising ones.
   */
  private static StepList.Builder awkward(Draw own, int qubits, int bits, int steps) {
    StepList.Builder circuit = StepList.builder(qubits, bits);
    for (int step = 0; step < steps; step++) {
      int[] on = own.qubits(qubits, 2);
      GateKind kind = own.random.nextBoolean() ? GateKind.GENERAL : GateKind.CONSERVING;
      double scale = own.random.nextInt(6) == 0 ? 0 : 2;
      int choice = step == steps / 2 ? 0 : own.random.nextInt(14);
      if (choice < 4) {
        circuit.add(new Step.Interact(on[0], on[1], scale * own.random.nextDouble(-2, 2)));
      } else if (choice == 4) {
        circuit.add(new Step.Pauli(own.string("XYZ", 1).charAt(0), on[0]));
      } else if (choice == 5 && qubits < 9 && !StandIns.inUse()) {
        circuit.add(
            new Step.Free(
                new Evolution(own.hamiltonian(qubits, 3, kind), own.random.nextDouble(-1, 1))));
      } else {
        circuit.add(
            new Step.Free(
                Gate.of(
                    kind,
                    on[0],
                    on[1],
                    Arrays.stream(own.numbers(kind.parameterCount()))
                        .map(x -> scale * x)
                        .toArray())));
      }
    }
    return circuit;
  }

  @Test
  void valuesAndGradientsAreRight() {
    for (int seed = 0; seed < TRIALS; seed++) {
      Draw own = new Draw(seed);
      int qubits = own.random.nextInt(2, 9);
      StepList steps =
          awkward(own, qubits, 0, own.random.nextInt(1, 20))
              .frame(seed % 4 == 3 ? Frame.hadamard(qubits) : Frame.PLAIN)
              .build();
      InteractingCircuit circuit = steps.asCircuit();
      Input input = own.inputs(qubits).get(seed % 3);
      State state = vector.run(circuit, input);
      Observable sum = own.observable(qubits, 6);
      Outcome outcome = Outcome.parse(own.string(seed % 2 == 0 ? "01" : "01..", qubits));
      List<Outcome> all = Draw.allOutcomes(qubits);
      List<Query> queries = all.stream().map(one -> new Query(input, one)).toList();
      double[] weights = own.numbers(1 << qubits);
      assertClose(state.probabilities(all), StateVector.run(circuit, input).fullTable(), 1e-12);
      Map<ValueAndGradient, ToDoubleFunction<StateVector>> found = new LinkedHashMap<>();
      found.put(state.differentiateExpectation(sum), exact -> exact.expectation(sum));
      found.put(state.differentiateProbability(outcome), exact -> exact.probability(outcome));
      found.put(
          state.differentiateDistribution(weights),
          exact -> Slopes.dot(weights, exact.fullTable()));
      found.put(
          vector.differentiateProbabilities(circuit, queries, weights),
          exact -> Slopes.dot(weights, exact.fullTable()));
      if (steps.frame().equals(Frame.PLAIN) && input.isBasisState() && !steps.has(Trait.PAULIS)) {
        found.put(
            vector.differentiateAmplitudes(circuit, queries, new double[weights.length], weights),
            exact ->
                Slopes.dot(
                    weights, all.stream().mapToDouble(one -> exact.amplitude(one)[1]).toArray()));
      }
      checkSlopes("seed " + seed, circuit, input, own.numbers(steps.parameterCount()), found);
    }
  }

  /** Compares each value, and its slope in one direction with central differences. */
  static void checkSlopes(
      String name,
      InteractingCircuit circuit,
      Input input,
      double[] direction,
      Map<ValueAndGradient, ToDoubleFunction<StateVector>> found) {
    List<StateVector> states = new ArrayList<>();
    for (double step : new double[] {0, 1e-5, -1e-5}) {
      double[] moved = circuit.parameters();
      Arrays.setAll(moved, i -> moved[i] + step * direction[i]);
      states.add(StateVector.run(circuit.withParameters(moved), input));
    }
    found.forEach(
        (own, exact) -> {
          assertThat(own.value())
              .as(name)
              .isCloseTo(exact.applyAsDouble(states.get(0)), within(1e-11));
          assertThat(Slopes.dot(own.gradient(), direction))
              .as(name)
              .isCloseTo(
                  (exact.applyAsDouble(states.get(1)) - exact.applyAsDouble(states.get(2))) / 2e-5,
                  within(1e-7));
        });
  }

  /** Wider than one block of the cache. */
  @Test
  void aWideVectorIsRight() {
    int qubits = StandIns.inUse() ? 9 : 16;
    InteractingCircuit circuit = awkward(new Draw(7), qubits, 0, 40).build().asCircuit();
    Input input = draw.blochInput(qubits);
    Observable sum = draw.observable(qubits, 3);
    double[] weights = draw.numbers(1 << qubits);
    State state = vector.run(circuit, input);
    checkSlopes(
        "wide",
        circuit,
        input,
        draw.numbers(circuit.parameters().length),
        Map.of(
            state.differentiateExpectation(sum), exact -> exact.expectation(sum),
            state.differentiateDistribution(weights),
                exact -> Slopes.dot(weights, exact.fullTable())));
  }

  @Test
  void shotsWithMeasurementsAndNoiseHaveTheirDistribution() {
    for (int seed = 0; seed < (StandIns.inUse() ? 1 : 12); seed++) {
      Draw own = new Draw(seed);
      StepList.Builder builder = StepList.builder(4, 2);
      for (int round = 0; round < 4; round++) {
        builder.addAll(awkward(own, 4, 2, 4).build().steps());
        builder.add(
            new Step.Noise(
                List.of(Channel.values()).get((seed + round) % 4),
                own.random.nextInt(4),
                Rate.of(0.3)));
        builder.add(
            List.of(
                    new Step.Measure(own.random.nextInt(4), 0, 1),
                    new Step.Conditional(List.of(0), "1", new Step.Interact(0, 3, 2)),
                    new Step.Measure(own.random.nextInt(4), 1, 0.6),
                    new Step.Reset(own.random.nextInt(4)))
                .get(round));
      }
      InteractingCircuit circuit = builder.build().asCircuit();
      Input input = own.inputs(4).get(seed % 3);
      Records exact = Records.run(circuit, input);
      Shots shots = Shots.of(StandIns.inUse() ? 15 : 4000, seed);
      ChiSquared.check(vector.run(circuit, input).sample(shots), exact.joint());
      Estimate z =
          vector.run(circuit, input).expectations(List.of(Observable.parse("Z0")), shots).get(0);
      double[] table = exact.mixture().diagonal();
      assertThat(z.value())
          .isCloseTo(2 * Arrays.stream(table, 0, 8).sum() - 1, within(5 * z.error() + 1e-12));
    }
  }

  /** Pairs that never meet: ln p is the sum of theirs, far below the range of a double. */
  @Test
  void aRareOutcomeOfALongChainKeepsItsDigits() {
    int pairs = StandIns.inUse() ? 20 : 1000;
    InteractingCircuit.Builder chain = InteractingCircuit.builder(2 * pairs);
    IntStream.range(0, pairs)
        .forEach(j -> chain.add(Gate.conserving(2 * j, 2 * j + 1, 0, 0, 1e-9, 0)));
    IntStream.range(1, pairs).forEach(j -> chain.interact(2 * j - 1, 2 * j, 0.7));
    IntStream.range(0, pairs)
        .forEach(j -> chain.add(Gate.conserving(2 * j, 2 * j + 1, 0.2, 0.3, 0, 0)));
    LogProbability found =
        vector
            .run(chain.build(), Input.parse("10".repeat(pairs)))
            .logProbabilityWithError(Outcome.parse("01".repeat(pairs)));
    assertThat(found.value()).isCloseTo(2 * pairs * Math.log(1e-9), within(1e-8));
    assertThat(found.hasLostDigits()).isFalse();
  }

  /** Two singlets of hops, which a CZ between them joins: the middle cut has two equal weights. */
  @Test
  void aBlockHasItsEntropy() {
    InteractingCircuit circuit =
        InteractingCircuit.builder(4)
            .add(Gate.conserving(0, 1, 0, 0, Math.PI / 4, 0))
            .add(Gate.conserving(2, 3, 0, 0, Math.PI / 4, 0))
            .interact(1, 2, 1)
            .build();
    double p = (1 + Math.cos(0.5)) / 2;
    State state = vector.run(circuit, Input.parse("1010"));
    assertThat(state.entropy(0, 1))
        .isCloseTo(-p * Math.log(p) - (1 - p) * Math.log(1 - p), within(1e-12));
    assertThat(state.modeEntropy(2, 2, 3))
        .isCloseTo(-Math.log(p * p + (1 - p) * (1 - p)), within(1e-12));
  }

  @Test
  void aGaussianInputIsThatOfItsCircuit() {
    Circuit first = draw.gates(5, 12, GateKind.GENERAL);
    StepList rest = awkward(draw, 5, 0, 12).build();
    Input bits = Input.parse("10110");
    Input gaussian = Input.of(GaussianState.ofCovariance(simulator.run(first, bits).covariance()));
    assertClose(
        vector.run(rest.asCircuit(), gaussian).distribution(),
        StateVector.run(
                StepList.of(first).toBuilder().addAll(rest.steps()).build().asCircuit(), bits)
            .fullTable(),
        1e-11);
  }

  @Test
  void whatCannotFitIsRefusedWithEachRoutesCost() {
    InteractingCircuit.Builder deep = InteractingCircuit.builder(80);
    for (int layer = 0; layer < 80; layer++) {
      for (int mode = layer % 2; mode < 79; mode += 2) {
        deep.add(Gate.conserving(mode, mode + 1, 0, 0, 0.4, 0)).interact(mode, mode + 1, 0.7);
      }
    }
    assertThatThrownBy(
            () ->
                simulator
                    .run(deep.build(), Input.parse("10x40"))
                    .expectation(Observable.parse("Z40")))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll(
            "state vector: More than 29 modes", "interactions count", "interaction 0", "--perturb");
  }
}
