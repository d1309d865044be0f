package org.nfnet.tests.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nfnet.circuit.GateKind;
import org.nfnet.cli.internal.Main;
import org.nfnet.io.CircuitFile;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.support.Shell;

/** Work over a limit is refused by name under a heap of 256 MB, and never by running out of it. */
class LimitsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeFiles() throws IOException {
    CircuitFile.write(new Draw(1).gates(5000, 50_000, GateKind.GENERAL), folder.resolve("wide"));
    Files.writeString(folder.resolve("qubits"), "qreg q[2000000000];");
    Files.writeString(folder.resolve("brackets"), "qreg q[1]; rz(" + "(".repeat(100_000) + "1) q;");
    Files.writeString(
        folder.resolve("doubling"),
        "qreg q[1]; gate g0 a { x a; }"
            + definitions(60, "gate g%2$d a { g%1$d a; g%1$d a; }")
            + "g60 q;");
    Files.writeString(
        folder.resolve("nested"),
        "qreg q[1]; gate g0 a { x a; }" + definitions(5000, "gate g%2$d a { g%1$d a; }"));
    Files.writeString(folder.resolve("lists"), "{\"gates\": " + "[".repeat(100_000));
    Files.write(
        folder.resolve("image"),
        ByteBuffer.allocate(16).putInt(0x803).putInt(1).putInt(50_000).putInt(50_000).array());
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("packed")))) {
      out.write(new byte[60 << 20]);
    }
  }

  private static String definitions(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> String.format(Locale.ROOT, format, i, i + 1))
        .collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          prob @wide --outcome 0x5000          | has room for
          table @wide --qubits 0-27            | A table of 28 qubits needs 2,048 MB
          table @wide                          | qubits in one table: the limit is 30
          sample @wide --shots 1000000         | has room for
          sample @wide --shots 9999999999      | limit
          prob @wide --outcome 0x99999999999   | the limit is 1,000,000
          new all --qubits 100000              | gates and terms: the limit
          new all --qubits 5000                | has room for
          table @qubits                        | the limit is 1,000,000
          table @brackets                      | levels of nesting
          table @nested                        | levels of nesting
          table @doubling                      | steps to expand
          table @lists                         | nesting
          table @packed                        | Reading this file needs
          train born --image @image            | pixels in an image
          """)
  void isRefused(String command, String cause) throws IOException, InterruptedException {
    Object[] arguments =
        Stream.of(command.split(" ", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
            .toArray();
    Shell.run(
            Map.of(),
            Shell.java(List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"), Main.class, arguments))
        .assertRefused(2, cause);
  }
}
