package org.nfnet.tests.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.nfnet.Batch;
import org.nfnet.Estimate;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.internal.Rate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.error.UnsupportedException;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.oracle.ChiSquared;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Operator;
import org.nfnet.tests.oracle.Records;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.support.Errors;
import org.nfnet.tests.support.Restricted;

/**
 * Asks each kind of circuit each question, holds every answer to the oracle, and holds the manual's
 * table to what ran. With {@code -Dnfnet.rewrite} it writes that table.
 */
class WhatRunsTest {
  private static final Path PAGE = Path.of("../docs/what-runs.md");
  private static final Input INPUT = Input.parse("1010");
  private static final Outcome OUTCOME = Outcome.parse("0110");
  private static final Observable SUM = Observable.parse("Z1 + 0.5 X2 Y3");
  private static final Shots SHOTS = Shots.of(3000, 1);

  private static Simulator simulator;

  @BeforeAll
  static void open() {
    simulator = Simulator.open("cpu");
  }

  @AfterAll
  static void close() {
    simulator.close();
  }

  private static Map<String, InteractingCircuit> kinds() {
    Step interaction = new Step.Interact(0, 2, 0.9);
    Step noise = new Step.Noise(Channel.DEPHASE, 1, Rate.of(0.2));
    List<Step> measured =
        List.of(
            new Step.Measure(1, 0, 1),
            new Step.Conditional(
                List.of(0), "1", new Step.Free(Gate.conserving(2, 3, 0, 0, 0.5, 0))));
    Map<String, InteractingCircuit> kinds = new LinkedHashMap<>();
    kinds.put("Gates", around(List.of()));
    kinds.put(
        "Evolution",
        around(
            List.of(
                new Step.Free(
                    new Evolution(new Draw(2).hamiltonian(4, 3, GateKind.CONSERVING), 0.7)))));
    kinds.put("Pauli gates", around(List.of(new Step.Pauli('X', 1), new Step.Pauli('Y', 2))));
    kinds.put("Measurements", around(measured));
    kinds.put("Noise", around(List.of(noise)));
    kinds.put("Interactions", around(List.of(interaction)));
    kinds.put(
        "Interactions, measurements",
        around(List.of(interaction, measured.get(0), measured.get(1))));
    kinds.put("Interactions, noise", around(List.of(interaction, noise)));
    return kinds;
  }

  private static InteractingCircuit around(List<Step> middle) {
    Draw draw = new Draw(1);
    return StepList.builder(4, middle.stream().anyMatch(Step.Measure.class::isInstance) ? 1 : 0)
        .addAll(StepList.of(draw.gates(4, 6, GateKind.CONSERVING)).steps())
        .addAll(middle)
        .addAll(StepList.of(draw.gates(4, 6, GateKind.CONSERVING)).steps())
        .build()
        .asCircuit();
  }

  private static Operator exact(InteractingCircuit circuit) {
    return Records.run(circuit, INPUT).mixture();
  }

  private static double mean(InteractingCircuit circuit, Observable observable) {
    List<StateVector> columns = exact(circuit).columns();
    List<Outcome> all = Draw.allOutcomes(4);
    return IntStream.range(0, columns.size())
        .mapToDouble(i -> columns.get(i).times(observable).amplitude(all.get(i))[0])
        .sum();
  }

  private static double probability(InteractingCircuit circuit) {
    return exact(circuit).diagonal()[0b0110];
  }

  private static void assertNear(double found, double right) {
    assertThat(found).isCloseTo(right, within(1e-11));
  }

  private static InteractingCircuit moved(InteractingCircuit circuit, double step) {
    double[] direction = new Draw(3).numbers(circuit.parameters().length);
    double[] vector = circuit.parameters();
    Arrays.setAll(vector, i -> vector[i] + step * direction[i]);
    return circuit.withParameters(vector);
  }

  private static void assertSlope(
      double[] gradient, InteractingCircuit circuit, ToDoubleFunction<InteractingCircuit> value) {
    assertThat(Slopes.dot(gradient, new Draw(3).numbers(gradient.length)))
        .isCloseTo(
            (value.applyAsDouble(moved(circuit, 1e-5)) - value.applyAsDouble(moved(circuit, -1e-5)))
                / 2e-5,
            within(1e-7));
  }

  private static Batch batch(InteractingCircuit circuit) {
    return simulator.batch(
        circuit, new double[][] {circuit.parameters(), moved(circuit, 0.3).parameters()});
  }

  private static Map<String, BiConsumer<InteractingCircuit, State>> questions() {
    Map<String, BiConsumer<InteractingCircuit, State>> questions = new LinkedHashMap<>();
    questions.put(
        "A probability",
        (circuit, state) -> assertNear(state.probability(OUTCOME), probability(circuit)));
    questions.put(
        "Many outcomes",
        (circuit, state) ->
            Errors.assertClose(
                state.probabilities(Draw.allOutcomes(4)), exact(circuit).diagonal(), 1e-11));
    questions.put(
        "An amplitude",
        (circuit, state) ->
            assertNear(
                state.amplitude(OUTCOME).imaginary(),
                StateVector.run(circuit, INPUT).amplitude(OUTCOME)[1]));
    questions.put(
        "A table",
        (circuit, state) ->
            Errors.assertClose(state.distribution(), exact(circuit).diagonal(), 1e-11));
    questions.put(
        "Shots",
        (circuit, state) ->
            ChiSquared.check(state.sample(SHOTS), Records.run(circuit, INPUT).joint()));
    questions.put(
        "An exact mean",
        (circuit, state) -> assertNear(state.expectation(SUM), mean(circuit, SUM)));
    questions.put(
        "A mean over shots",
        (circuit, state) -> {
          Estimate found = state.expectations(List.of(SUM), SHOTS).get(0);
          assertThat(found.value())
              .isCloseTo(mean(circuit, SUM), within(5 * found.error() + 1e-11));
        });
    questions.put(
        "Covariance",
        (circuit, state) ->
            assertNear(state.covariance()[1][2], mean(circuit, Observable.parse("X0 X1"))));
    questions.put(
        "Fidelity",
        (circuit, state) -> {
          InteractingCircuit plain = around(List.of());
          double found = state.fidelity(simulator.run(plain, INPUT));
          double[] overlap = StateVector.run(plain, INPUT).overlap(StateVector.run(circuit, INPUT));
          assertNear(found, overlap[0] * overlap[0] + overlap[1] * overlap[1]);
        });
    questions.put(
        "Entropy",
        (circuit, state) -> {
          double found = state.entropy(0, 0);
          double p = (1 + mean(circuit, Observable.parse("Z0"))) / 2;
          assertNear(found, -p * Math.log(p) - (1 - p) * Math.log(1 - p));
        });
    questions.put(
        "Gradient of a probability",
        (circuit, state) ->
            assertSlope(
                state.differentiateProbability(OUTCOME).gradient(),
                circuit,
                WhatRunsTest::probability));
    questions.put(
        "Gradient of a mean",
        (circuit, state) ->
            assertSlope(
                state.differentiateExpectation(SUM).gradient(), circuit, own -> mean(own, SUM)));
    questions.put(
        "A batch of tables",
        (circuit, state) ->
            Errors.assertClose(
                batch(circuit).distributions(List.of(INPUT))[1],
                exact(moved(circuit, 0.3)).diagonal(),
                1e-11));
    questions.put(
        "A batch of means",
        (circuit, state) ->
            assertNear(
                batch(circuit).expectations(List.of(INPUT), List.of(SUM))[1][0],
                mean(moved(circuit, 0.3), SUM)));
    questions.put(
        "A batch of gradients",
        (circuit, state) ->
            assertSlope(
                batch(circuit).differentiateExpectation(List.of(INPUT), SUM).get(1).gradient(),
                moved(circuit, 0.3),
                own -> mean(own, SUM)));
    questions.put(
        "A batch of inputs",
        (circuit, state) ->
            assertNear(
                batch(circuit)
                    .expectations(List.of(Input.parse("0+11"), INPUT), List.of(SUM))[1][0],
                mean(moved(circuit, 0.3), SUM)));
    return questions;
  }

  @Test
  void theManualsTableIsTrue() throws IOException {
    StringBuilder table =
        new StringBuilder(
            "| | "
                + String.join(" | ", kinds().keySet())
                + " |\n"
                + "|---".repeat(kinds().size() + 1)
                + "|\n");
    questions()
        .forEach(
            (name, question) -> {
              table.append("| ").append(name).append(" |");
              kinds()
                  .forEach(
                      (kind, circuit) -> {
                        try {
                          question.accept(circuit, simulator.run(circuit, INPUT));
                          table.append(" yes |");
                        } catch (UnsupportedException refused) {
                          table.append(" no |");
                        } catch (AssertionError | RuntimeException wrong) {
                          throw new AssertionError(kind + ": " + name, wrong);
                        }
                      });
              table.append("\n");
            });
    if (System.getProperty("nfnet.rewrite") != null) {
      Files.writeString(
          PAGE,
          Files.readString(PAGE)
              .replaceFirst("(?m)^\\| \\| Gates .*\n(\\|.*\n)*", table.toString()));
    }
    assertThat(Files.readString(PAGE)).contains(table);
  }

  /** Two chains of 13 modes, of which one is measured. */
  @Test
  void anOutcomeWithManyDotsAndInteractionsRuns() {
    InteractingCircuit.Builder builder = InteractingCircuit.builder(26);
    Draw draw = new Draw(4);
    for (int step = 0; step <= 14; step++) {
      for (int mode = step % 2; mode < 25; mode += 2) {
        if (mode != 12) {
          builder.add(Gate.of(GateKind.CONSERVING, mode, mode + 1, draw.numbers(4)));
        }
      }
      if (step < 14) {
        builder.interact(step % 13, 13 + step % 13, 0.8);
      }
    }
    try (Simulator branches = Restricted.without("stateVector")) {
      State state = branches.run(builder.build(), Input.parse("10x13"));
      assertThat(state.explain(own -> own.probability(Outcome.parse("1010101010101,.x13"))).route())
          .isEqualTo("branches");
    }
  }
}
