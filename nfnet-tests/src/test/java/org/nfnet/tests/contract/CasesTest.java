package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Amplitude;
import org.nfnet.Estimate;
import org.nfnet.LogProbability;
import org.nfnet.Shots;
import org.nfnet.State;
import org.nfnet.Trajectories;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.oracle.ChiSquared;
import org.nfnet.tests.oracle.Draw;

/** Circuits whose answers come from an independent calculation. */
class CasesTest extends Contract {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "conserving",
        "general",
        "evolution-conserving",
        "evolution-degenerate",
        "evolution-mixed",
        "zero-parameters",
        "product-input"
      })
  void smallCasesHold(String name) throws IOException {
    JsonNode answers = read(name);
    State state = state(answers);
    assertClose(state.distribution(), numbers(answers.get("table")), 1e-12);
    for (JsonNode expected : answers.required("outcomes")) {
      Outcome outcome = Outcome.parse(expected.get("outcome").asText());
      assertThat(state.probability(outcome))
          .isCloseTo(expected.get("probability").asDouble(), within(1e-12));
      assertClose(
          state.differentiateProbability(outcome).gradient(),
          numbers(expected.get("gradient")),
          1e-8);
    }
    for (JsonNode expected : answers.required("observables")) {
      Observable observable = Observable.parse(expected.get("observable").asText());
      assertThat(state.expectation(observable))
          .isCloseTo(expected.get("value").asDouble(), within(1e-12));
      assertClose(
          state.differentiateExpectation(observable).gradient(),
          numbers(expected.get("gradient")),
          1e-8);
    }
    if (answers.has("entropy")) {
      String[] block = answers.at("/entropy/qubits").asText().split("-", -1);
      assertThat(state.entropy(Integer.parseInt(block[0]), Integer.parseInt(block[1])))
          .isCloseTo(answers.at("/entropy/value").asDouble(), within(1e-10));
    }
    if (answers.has("amplitude")) {
      Amplitude amplitude =
          state.amplitude(Outcome.parse(answers.at("/amplitude/outcome").asText()));
      assertClose(
          new double[] {amplitude.real(), amplitude.imaginary()},
          numbers(answers.at("/amplitude/value")),
          1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"interacting", "interacting-zero-pivots"})
  void interactingCasesHold(String name) throws IOException {
    JsonNode answers = read(name);
    State state =
        simulator.run(
            CircuitFile.parse(answers.get("circuit").toString()).interactingCircuit(),
            Input.parse(answers.get("input").asText()));
    assertClose(state.distribution(), numbers(answers.get("table")), 1e-10);
    for (JsonNode expected : answers.required("observables")) {
      assertThat(state.expectation(Observable.parse(expected.get("observable").asText())))
          .isCloseTo(expected.get("value").asDouble(), within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense-100", "paper-1000"})
  void largeCasesHold(String name) throws IOException {
    JsonNode answers = read(name);
    for (JsonNode expected : answers.required("outcomes")) {
      assertThat(state(answers).logProbability(Outcome.parse(expected.get("outcome").asText())))
          .isCloseTo(expected.get("logProbability").asDouble(), within(1e-7));
    }
  }

  /** Shallow circuits whose dense matrices are singular to rounding. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "conserving-chain",
        "general-chain",
        "general-ring",
        "underflow-80",
        "underflow-200"
      })
  void rareCasesHoldAndSaySo(String name) throws IOException {
    JsonNode answers = read("rare-" + name);
    for (JsonNode expected : answers.required("outcomes")) {
      LogProbability actual =
          state(answers).logProbabilityWithError(Outcome.parse(expected.get("outcome").asText()));
      assertThat(actual.value()).isCloseTo(expected.get("logProbability").asDouble(), within(1e-8));
      assertThat(actual.hasLostDigits()).as(actual.toString()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"measured", "noisy"})
  void dynamicCasesHold(String name) throws IOException {
    JsonNode answers = read("dynamic-" + name);
    Trajectories runs =
        simulator.trajectories(
            CircuitFile.parse(answers.get("circuit").toString()).dynamicCircuit(),
            Input.parse(answers.get("input").asText()));
    double[] joint = new double[64];
    answers
        .required("joint")
        .properties()
        .forEach(
            entry ->
                joint[Integer.parseInt(entry.getKey().replace(" ", ""), 2)] =
                    entry.getValue().asDouble());
    ChiSquared.check(runs.sample(Shots.of(4000, 1)), joint);
    for (JsonNode expected : answers.required("observables")) {
      Estimate mean =
          runs.expectations(
                  List.of(Observable.parse(expected.get("observable").asText())), Shots.of(500, 2))
              .get(0);
      assertThat(mean.value())
          .isCloseTo(expected.get("value").asDouble(), within(5 * mean.error() + 1e-12));
    }
    if (name.equals("measured")) {
      assertClose(
          Draw.allOutcomes(2).stream()
              .flatMap(
                  record ->
                      runs
                          .logProbabilitiesWithErrors(record.toString(), Draw.allOutcomes(4))
                          .stream())
              .mapToDouble(log -> Math.exp(log.value()))
              .toArray(),
          joint,
          1e-12);
    } else {
      assertThatThrownBy(() -> runs.logProbabilitiesWithErrors("00", Draw.allOutcomes(4)))
          .hasMessageContaining("sample");
    }
  }

  private static JsonNode read(String name) throws IOException {
    try (InputStream in = CasesTest.class.getResourceAsStream("/cases/" + name + ".json")) {
      return new ObjectMapper().readTree(in);
    }
  }

  private static State state(JsonNode answers) {
    return simulator.run(
        CircuitFile.parse(answers.get("circuit").toString()).circuit(),
        Input.parse(answers.get("input").asText()));
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
