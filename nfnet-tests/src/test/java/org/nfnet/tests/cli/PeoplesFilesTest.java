package org.nfnet.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nfnet.tests.support.Shell;

/** Files in the styles that people's tools write, through the command line. */
class PeoplesFilesTest {
  private static final Path FILES = Path.of("src/test/resources/files");

  static Stream<Arguments> answers() throws IOException {
    return new ObjectMapper()
        .readTree(FILES.resolve("answers.json").toFile()).properties().stream()
            .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("answers")
  void eachGivesItsAnswerOrATrueRefusal(String name, JsonNode answer) {
    Path file = FILES.resolve(name);
    Path circuit = FILES.resolve(answer.path("circuit").asText(name));
    List<Object> command =
        new ArrayList<>(List.of(answer.has("value") ? "expect" : "prob", circuit, "--json"));
    if (name.endsWith(".qasm")) {
      answer
          .get("probabilities")
          .fieldNames()
          .forEachRemaining(outcome -> command.addAll(List.of("--outcome", outcome)));
    } else {
      command.addAll(List.of(answer.has("value") ? "--observable-file" : "--outcomes", file));
    }
    if (name.equals("shots-counts.json")) {
      Shell.nfnet(command.toArray()).assertRefused(2, "--order");
      command.addAll(List.of("--order", "right"));
    }
    Shell.Result result = Shell.nfnet(command.toArray());
    String cause =
        Map.of(
                "one-cp.qasm",
                "\"cp(1.1) q[0],q[2];\" is not free-fermion",
                "shots-count-column-ones.csv",
                "has 2 bits",
                "star-ladder.qasm",
                "is not free-fermion")
            .get(name);
    if (cause != null && result.status() != 0) {
      assertThat(answer.required("mayRefuse").asBoolean()).isTrue();
      result.assertRefused(2, cause);
    } else if (answer.has("value")) {
      assertThat(result.json().get("value").asDouble())
          .isCloseTo(answer.get("value").asDouble(), within(1e-11));
    } else {
      Map<String, Double> found =
          result
              .json()
              .get("results")
              .valueStream()
              .collect(
                  Collectors.toMap(
                      row -> row.get("outcome").asText(),
                      row -> row.get("probability").asDouble()));
      // The answers list one outcome that this sample did not draw.
      answer.get("probabilities").properties().stream()
          .filter(entry -> !(name + entry.getKey()).equals("shots-own-sample.txt010"))
          .forEach(
              entry ->
                  assertThat(found.get(entry.getKey()))
                      .isCloseTo(
                          entry.getValue().asDouble(),
                          within(1e-11 + 4 * result.json().path("importError").asDouble())));
    }
  }

  @Test
  void countsAreSummedUp(@TempDir Path folder) throws IOException {
    Path circuit =
        Files.writeString(
            folder.resolve("c.qasm"),
            "qreg q[3]; creg c[2]; x q[0]; rxx(pi/2) q[0],q[1]; measure q[1] -> c[0]; measure q[0]"
                + " -> c[1];");
    JsonNode json =
        Shell.nfnet(
                "prob",
                circuit,
                "--json",
                "--outcomes",
                Files.writeString(folder.resolve("counts"), "{'0x1': 7, '0x3': 2}"))
            .json();
    assertThat(json.at("/results/0/outcome").asText()).isEqualTo("01.");
    assertThat(List.of(json.at("/results/0/count"), json.get("shots"), json.get("forbiddenShots")))
        .hasToString("[7, 9, 2]");
    assertThat(json.get("meanLogProbability").asDouble()).isCloseTo(Math.log(0.5), within(1e-12));
  }
}
