package org.nfnet.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.nfnet.tests.support.Shell.nfnet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.circuit.Circuit;
import org.nfnet.cli.internal.Main;
import org.nfnet.io.CircuitFile;
import org.nfnet.tests.support.Shell;

class QueryCommandsTest {
  private static final double STAY = Math.pow(Math.cos(0.3), 2);

  @TempDir Path folder;
  private Path hop;

  @BeforeEach
  void writeCircuit() throws IOException {
    hop = folder.resolve("hop.json");
    CircuitFile.write(Circuit.builder(3).conserving(0, 1, 0, 0, 0.3, 0).build(), hop);
  }

  @Test
  void theVersionIsANumber() {
    assertThat(nfnet("--version").out()).matches("nfnet \\d+\\.\\d+\\.\\d+\\s+");
  }

  @Test
  void probGivesEveryKeyOfTheContract() throws IOException {
    Path outcomes = Files.writeString(folder.resolve("outcomes.txt"), "111\n");
    Shell.Result result =
        nfnet(
            "prob",
            hop,
            "--input",
            "1,0x2",
            "--outcome",
            "010",
            "--outcomes",
            outcomes,
            "--amplitude",
            "--gradient",
            "--repeat",
            3,
            "--backend",
            "cpu",
            "--json");
    JsonNode json = result.json();
    assertThat(json.get("backend").asText()).isEqualTo("cpu");
    assertThat(json.get("seconds").asDouble()).isPositive();
    assertThat(json.at("/results/0/outcome").asText()).isEqualTo("010");
    assertThat(json.at("/results/0/probability").asDouble()).isCloseTo(1 - STAY, within(1e-14));
    assertThat(json.at("/results/0/logProbability").asDouble())
        .isCloseTo(Math.log(1 - STAY), within(1e-14));
    assertThat(json.at("/results/0/logError").asDouble()).isBetween(1e-17, 1e-11);
    assertThat(json.at("/results/0/phase").asDouble()).isCloseTo(-Math.PI / 2, within(1e-14));
    assertThat(result.numbers("/results/0/amplitude"))
        .containsExactly(new double[] {0, -Math.sin(0.3)}, within(1e-14));
    assertThat(result.numbers("/results/0/gradient"))
        .containsExactly(new double[] {0, 0, Math.sin(0.6), 0}, within(1e-14));
    assertThat(result.numbers("/results/0/logGradient"))
        .containsExactly(new double[] {0, 0, 2 / Math.tan(0.3), 0}, within(1e-13));
    assertThat(json.at("/results/1").toString())
        .contains(
            "\"probability\":0.0",
            "\"logProbability\":null",
            "\"logError\":0.0",
            "\"gradient\":[0.0,0.0,0.0,0.0]",
            "\"logGradient\":null");
  }

  @Test
  void lostDigitsShowInBothForms() throws IOException {
    CircuitFile.write(
        Circuit.builder(2)
            .conserving(0, 1, 0, 0, 0.3, 0)
            .conserving(0, 1, 0, 0, 0.4, 0)
            .conserving(0, 1, 0, 0, -0.7, 0)
            .build(),
        hop);
    assertThat(nfnet("prob", hop, "--input", "10", "--outcome", "01").out()).contains("no digit");
    assertThat(nfnet("prob", hop, "--input", "10", "--outcome", "01", "--json").out())
        .contains("\"logError\":null");
  }

  @Test
  void tableSampleExpectAndEntropyAgreeWithTheClosedForm() {
    assertThat(
            nfnet("table", hop, "--input", "100", "--qubits", "2,1-0", "--json")
                .numbers("/probabilities"))
        .containsExactly(new double[] {0, STAY, 1 - STAY, 0, 0, 0, 0, 0}, within(1e-14));
    Object[] sample = {
      "sample", hop, "--input", "10-", "--shots", 1000, "--qubits", "0-1", "--seed", 4, "--json"
    };
    JsonNode counts = nfnet(sample).json().get("counts");
    assertThat(counts.get("10").asInt())
        .isBetween(860, 960)
        .isEqualTo(1000 - counts.get("01").asInt());
    assertThat(nfnet(sample).json().get("counts")).isEqualTo(counts);
    Shell.Result expect =
        nfnet(
            "expect", hop, "--input", "100", "--observable", "-0.5 Z0 + 2", "--gradient", "--json");
    assertThat(expect.json().get("value").asDouble())
        .isCloseTo(2 + Math.cos(0.6) / 2, within(1e-14));
    assertThat(expect.numbers("/gradient")[2]).isCloseTo(-Math.sin(0.6), within(1e-14));
    assertThat(
            nfnet("entropy", hop, "--input", "100", "--qubits", "1-2", "--json")
                .json()
                .get("entropy")
                .asDouble())
        .isCloseTo(-STAY * Math.log(STAY) - (1 - STAY) * Math.log(1 - STAY), within(1e-12));
  }

  @Test
  void aQuenchGivesItsMeansAndItsEntropyApart() {
    Shell.Result result =
        nfnet(
            "quench",
            "--hamiltonian",
            "X0 X1",
            "--times",
            "0:0.3:0.3",
            "--profile",
            "Z",
            "--entropy",
            0,
            "--json");
    assertThat(result.json().get("values")).hasSize(2);
    assertThat(result.numbers("/values/1"))
        .containsExactly(new double[] {1, 2 * STAY - 1}, within(1e-12));
    assertThat(result.numbers("/entropy"))
        .containsExactly(
            new double[] {0, -STAY * Math.log(STAY) - (1 - STAY) * Math.log(1 - STAY)},
            within(1e-12));
    assertThat(result.json().get("entropyOf").asText()).isEqualTo("qubits");
  }

  @Test
  void textDoesNotDependOnTheLocale() throws IOException, InterruptedException {
    Shell.Result result =
        Shell.run(
            Map.of(),
            Shell.java(
                List.of("-Duser.language=tr", "-Duser.country=TR"),
                Main.class,
                "prob",
                hop,
                "--input",
                "100",
                "--outcome",
                "1..",
                "--backend",
                "CPU"));
    assertThat(result.out())
        .isEqualToIgnoringNewLines("1..  p = 0.912667807455  ln p = -0.0913833118521");
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "sample --shots=50"})
  void plotsAreImages(String command) throws IOException {
    Path plot = folder.resolve("plot.png");
    assertThat(
            nfnet(
                    Stream.concat(
                            Stream.of(command.split(" ", -1)),
                            Stream.of(hop, "--input", "+0+", "--plot", plot))
                        .toArray())
                .status())
        .isZero();
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(500);
  }

  @ParameterizedTest
  @CsvSource({"ring, 12", "chain, 11", "star, 11", "grid, 24", "all, 66"})
  void newWritesEachLayout(String layout, int pairs) {
    Object[] command = {
      "new", layout, "--qubits", 12, "--repeats", 2, "--kind", "general", "--seed", 1
    };
    Circuit circuit = CircuitFile.parse(nfnet(command).out()).circuit();
    assertThat(circuit.parameters()).hasSize(12 * pairs);
    assertThat(Arrays.stream(circuit.parameters())).allMatch(p -> p >= 0 && p < Math.PI);
    assertThat(CircuitFile.parse(nfnet(command).out()).circuit()).isEqualTo(circuit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          prob HOP --outcome 01                        | has 2 qubits, but the circuit has 3
          prob HOP --input 1a0 --outcome 010           | character 2
          prob HOP                                     | No outcome
          prob HOP --outcome 01. --amplitude           | no amplitude
          prob HOP --outcome 010 --repeat 0            | --repeat is 0
          prob HOP --outcome 010 --backend tpu         | --backend
          prob missing.json --outcome 010              | missing.json: There is no such file
          table HOP --qubits 0,0                       | listed twice
          table HOP --qubits 0-3                       | Qubit 3 is out of range
          table HOP --plot nowhere/a.png               | no directory
          sample HOP --shots -1                        | --shots is -1
          expect HOP --observable Z3                   | out of range
          expect HOP --observable Z0+                  | A term is missing
          expect HOP                                   | An observable
          expect HOP --observable Z0 --profile ZZZZ    | 1 to 3 letters
          expect HOP --observable Z0 --noise damp=0.1  | --shots
          expect HOP --observable Z0 --noise damp=2    | from 0 to 1
          expect HOP --observable Z0 --noise damp=0.1 --gradient | no gradient
          expect HOP --observable Z0 --series          | no tick
          prob HOP --outcome 100 --noise flip=0.1      | It gives shots
          convert HOP --out hop.txt                    | .json or .qasm
          quench --hamiltonian Z0 --times 1:0:1 --entropy 0 | FROM:TO:STEP
          new ring --qubits 1                          | at least 2
          train maxcut --rate NaN                      | The rate is NaN
          train                                        | subcommand
          porb                                         | porb
          """)
  void badInputGivesStatusTwoAndTheCause(String command, String cause) {
    Shell.Result result =
        nfnet(
            Stream.of(command.split(" ", -1))
                .map(word -> word.equals("HOP") ? hop : word)
                .toArray());
    result.assertRefused(2, cause);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void askingForCudaWhereThereIsNoneGivesStatusThree() {
    JsonNode backends = nfnet("backends", "--json").json().get("backends");
    assertThat(backends.findValuesAsText("name")).containsExactly("cuda", "cpu");
    assumeFalse(backends.at("/0/available").asBoolean(), "This machine has a GPU.");
    nfnet("table", hop, "--backend", "cuda")
        .assertRefused(3, "cuda back end is not available", "cpu back end");
    nfnet("backends", "--check").assertRefused(3, "cuda back end is not available");
  }
}
