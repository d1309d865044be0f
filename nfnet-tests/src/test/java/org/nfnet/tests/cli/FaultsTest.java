package org.nfnet.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Layout;
import org.nfnet.cli.internal.Main;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.support.Errors;
import org.nfnet.tests.support.Shell;

/** Small inputs of the kinds that are easy to get wrong in silence, through the command line. */
class FaultsTest {
  private static final Path FILES = Path.of("src/test/resources/faults");

  @TempDir Path folder;

  static Stream<Arguments> answers() throws IOException {
    return new ObjectMapper()
        .readTree(FILES.resolve("answers.json").toFile())
        .valueStream()
        .map(answer -> Arguments.of(answer.get("command").asText(), answer));
  }

  private static Shell.Result run(String command) {
    return Shell.nfnet(
        Pattern.compile("'([^']*)'|\\S+")
            .matcher(command + " --json")
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : word.group())
            .map(word -> Files.isRegularFile(FILES.resolve(word)) ? FILES.resolve(word) : word)
            .toArray());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("answers")
  void eachGivesItsAnswer(String command, JsonNode answer) {
    Shell.Result result = run(command);
    if (result.status() != 0 && answer.path("mayRefuse").asBoolean()) {
      result.assertRefused(2, "line ");
      return;
    }
    String key =
        Stream.of(
                "probabilities",
                "values",
                "value",
                "forbiddenShots",
                "shots",
                "energy",
                "meanLogProbability")
            .filter(answer::has)
            .findFirst()
            .orElseThrow();
    Errors.assertClose(
        numbers(result.json().required(key)),
        numbers(answer.get(key)),
        answer.get("within").asDouble());
  }

  private static double[] numbers(JsonNode node) {
    return (node.isArray() ? node.valueStream() : Stream.of(node))
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }

  @Test
  void everyLocalQuestionOnAWideIsingChainIsLocal() throws IOException {
    String narrow =
        Files.writeString(
                folder.resolve("narrow.qasm"),
                Files.readString(FILES.resolve("ising-10000.qasm"))
                    .replace("10000", "12")
                    .replace("9998", "10"))
            .toString();
    Errors.assertClose(
        run("table ising-10000.qasm --qubits 5000,5001").numbers("/probabilities"),
        run("table " + narrow + " --qubits 5,6").numbers("/probabilities"),
        1e-12);
    JsonNode wide =
        run("expect ising-10000.qasm --observable Z5000 --noise depolarize=0.02 --shots 4000")
            .json();
    JsonNode small =
        run("expect " + narrow + " --observable Z5 --noise depolarize=0.02 --shots 4000").json();
    assertThat(wide.get("value").asDouble())
        .isCloseTo(small.get("value").asDouble(), within(7 * small.get("error").asDouble()));
    assertThat(
            Arrays.stream(
                    run("expect ising-10000.qasm --observable Z5000 --angles").numbers("/gradient"))
                .sum())
        .isCloseTo(
            Arrays.stream(
                    run("expect " + narrow + " --observable Z5 --angles").numbers("/gradient"))
                .sum(),
            within(1e-10));
  }

  @Test
  void nestedConditionsAreRefusedBeforeTheyAreExpanded() {
    run("sample nested-not-equal.qasm --shots 1").assertRefused(2, "line 2", "steps to expand");
  }

  @Test
  void anExportRunsFromAnyInputAndKeepsItsLastPhases() throws IOException {
    Path star = folder.resolve("star.qasm");
    run("convert ghz-star.qasm --out " + star).json();
    assertThat(
            run("prob " + star + " --outcome 1111").json().at("/results/0/probability").asDouble())
        .isCloseTo(0.5, within(1e-12));
    for (String file : List.of(star.toString(), "ghz-star.qasm")) {
      assertThat(
              run("prob " + file + " --input 0010 --outcome 1101")
                  .json()
                  .at("/results/0/probability")
                  .asDouble())
          .isCloseTo(0.5, within(1e-12));
    }

    String source =
        "qreg q[3]; "
            + "rxx(1) q[0],q[1]; ryy(2) q[1],q[2]; ryy(0.4) q[0],q[1]; rxx(3) q[1],q[2]; rz(1) q;"
                .repeat(2)
            + "rzz(0.625) q[0],q[2];";
    run("convert "
            + Files.writeString(folder.resolve("in.qasm"), source)
            + " --out "
            + folder.resolve("out.qasm"))
        .json();
    StateVector exact = StateVector.of(Input.zeros(3));
    for (int layer = 0; layer < 2; layer++) {
      exact =
          exact
              .rotate(1, "XX", 0, 1)
              .rotate(2, "YY", 1, 2)
              .rotate(0.4, "YY", 0, 1)
              .rotate(3, "XX", 1, 2);
      exact = exact.rotate(1, "Z", 0).rotate(1, "Z", 1).rotate(1, "Z", 2);
    }
    double mean = exact.rotate(0.625, "ZZ", 0, 2).expectation(Observable.parse("X0 X1"));
    run("convert " + folder.resolve("in.qasm") + " --out " + folder.resolve("c.json")).json();
    run("convert " + folder.resolve("c.json") + " --out " + folder.resolve("again.qasm")).json();
    for (String file : List.of("in.qasm", "out.qasm", "c.json", "again.qasm")) {
      assertThat(
              run("expect " + folder.resolve(file) + " --observable 'X0 X1'")
                  .json()
                  .get("value")
                  .asDouble())
          .as(file)
          .isCloseTo(mean, within(1e-12));
    }
  }

  @Test
  void aSignalDuringAnExportLeavesNoPartialFile() throws IOException, InterruptedException {
    CircuitFile.write(
        new Draw(1).gates(5000, 20_000, GateKind.GENERAL), folder.resolve("far.json"));
    Process process =
        new ProcessBuilder(
                Shell.java(
                    List.of(),
                    Main.class,
                    "convert",
                    folder.resolve("far.json"),
                    "--out",
                    folder.resolve("far.qasm")))
            .start();
    while (process.isAlive() && folder.toFile().list().length == 1) {
      Thread.sleep(10);
    }
    process.destroy();
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(folder.toFile().list()).containsExactly("far.json");
  }

  @Test
  void noisyEvolutionsRunInLittleMemory() throws IOException, InterruptedException {
    Evolution hops =
        new Evolution(
            Hamiltonian.of(Layout.chain(60).map((i, j) -> Gate.conserving(i, j, 0, 0, 1, 0))), 0.3);
    DynamicCircuit.Builder circuit = DynamicCircuit.builder(60, 0);
    for (int layer = 0; layer < 20; layer++) {
      circuit.add(hops);
      IntStream.range(0, 60).forEach(qubit -> circuit.noise(Channel.DEPHASE, qubit, 0.05));
    }
    CircuitFile.writeJson(circuit.build(), folder.resolve("open.json"));
    JsonNode json =
        Shell.run(
                Map.of(),
                Shell.java(
                    List.of("-Xmx200m"),
                    Main.class,
                    "expect",
                    folder.resolve("open.json"),
                    "--input",
                    "1x20,0x40",
                    "--profile",
                    "Z",
                    "--shots",
                    60,
                    "--threads",
                    2,
                    "--json"))
            .json();
    assertThat(Arrays.stream(numbers(json.get("values"))).sum()).isCloseTo(20, within(1e-9));
  }
}
