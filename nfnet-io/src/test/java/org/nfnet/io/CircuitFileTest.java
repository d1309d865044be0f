package org.nfnet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Hamiltonian;

class CircuitFileTest {
  @TempDir Path folder;

  static String versionOne() {
    try (InputStream in = CircuitFileTest.class.getResourceAsStream("/version-1.json")) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every release must open this file as it is. Never edit it; a new version gets a new file. */
  @Test
  void aVersionOneFileOpensWhole() {
    assertThat(CircuitFile.parse(versionOne()).circuit())
        .isEqualTo(
            Circuit.builder(4)
                .conserving(0, 1, 0.1, 0.2, 0.3, 0.4)
                .general(3, 1, 0.1, 0.2, 0.3, 0.4, 0.5, -0.6)
                .evolve(
                    Hamiltonian.of(
                        Gate.conserving(0, 2, 0, 0, 1, 0), Gate.general(2, 3, 1, 0, 0, 0, 0, 1)),
                    1.5)
                .build());
  }

  @Test
  void writingAndReadingKeepsEveryBit() throws IOException {
    Circuit shape = CircuitFile.parse(versionOne()).circuit();
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 50; trial++) {
      DoubleStream anyBits =
          random.longs().mapToDouble(Double::longBitsToDouble).filter(x -> Math.abs(x) < 1e12);
      Circuit circuit =
          shape.withParameters(
              DoubleStream.concat(DoubleStream.of(-0.0, Double.MIN_VALUE, Math.PI), anyBits)
                  .limit(20)
                  .toArray());
      CircuitFile.write(circuit, folder.resolve("circuit.json"));
      assertThat(CircuitFile.read(folder.resolve("circuit.json")).circuit()).isEqualTo(circuit);
    }
  }

  @Test
  void aFailedWriteLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("circuit.json"), "old");
    assertThatThrownBy(
            () -> CircuitFile.writeQasm(CircuitFile.parse(versionOne()).dynamicCircuit(), file))
        .hasMessageContaining("evolution");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void keysMayComeInAnyOrder() {
    assertThat(
            CircuitFile.parse(
                    "{'gates':[{'params':[1,2,3,4],'modes':[1,0],'type':'conserving'}],'qubits':2,'version':1,'format':'nfnet-circuit'}"
                        .replace('\'', '"'))
                .circuit())
        .isEqualTo(Circuit.builder(2).conserving(1, 0, 1, 2, 3, 4).build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1   | "version": 5 | line 1 | version is 5
          nfnet-circuit  | other                    | line 1 | "other"
          "qubits": 4    | "qubits": 4, "name": "x" | line 1 | "name" is unknown
          "qubits": 4,   | ''                       | line 1 | "qubits" is missing
          "qubits": 4    | "qubits": 4, "qubits": 5 | line 1 | Duplicate
          "general"      | "magic"                  | line 3 | "magic" is unknown
          [3, 1]         | [3, 4]                   | line 3 | Mode 4 is out of range
          [3, 1]         | [1, 1]                   | line 3 | different modes
          [3, 1]         | [3, 1.5]                 | line 3 | whole number
          -6e-1          | NaN                      | line 3 | Parameter f
          -6e-1          | "0.6"                    | line 3 | a number
          , -6e-1        | ''                       | line 3 | 5 parameters
          "time": 1.5,   | ''                       | line 4 | "time" is missing
          "time": 1.5,   | "time": 1.5              | line 4 | JSON is broken
          [0, 2]         | [0, 2], "time": 1        | line 5 | "time" is unknown
          """)
  void aMistakeIsNamedWithItsLine(String right, String wrong, String line, String cause) {
    assertThatThrownBy(() -> CircuitFile.parse(versionOne().replace(right, wrong)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(line + ",")
        .hasMessageContaining(cause);
  }
}
