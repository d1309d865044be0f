package org.nfnet.tests.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.examples.EntropyGrowth;
import org.nfnet.examples.GroundEnergy;
import org.nfnet.examples.MonitoredChain;
import org.nfnet.examples.NoisyQuench;
import org.nfnet.examples.QuickStart;
import org.nfnet.io.CircuitFile;
import org.nfnet.tests.support.Shell;

/** Runs the snippets of the manual, and the examples. */
@Tag("long")
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");

  @TempDir Path folder;

  static Stream<String> pages() {
    return Stream.concat(
        Stream.of("README.md"),
        Stream.of("docs/", "docs/development/")
            .flatMap(
                folder ->
                    Stream.of(ROOT.resolve(folder).toFile().list())
                        .filter(name -> name.endsWith(".md"))
                        .map(name -> folder + name)));
  }

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static String outputOf(Class<?> example, Object... arguments)
      throws IOException, InterruptedException {
    Shell.Result result =
        Shell.run(Map.of(), Shell.java(List.of("-Djava.awt.headless=true"), example, arguments));
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  /** The Java blocks of a page are one program, in order. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "docs/java.md",
        "docs/noise.md",
        "docs/interactions.md",
        "docs/hamiltonians.md",
        "docs/openqasm.md",
        "docs/training.md"
      })
  void javaSnippetsRun(String page) throws IOException, InterruptedException {
    String imports =
        Stream.of(
                "java.nio.file",
                "java.util",
                "java.util.random",
                "org.nfnet",
                "org.nfnet.circuit",
                "org.nfnet.io",
                "org.nfnet.measure",
                "org.nfnet.train")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            folder.resolve("Page.java"),
            imports
                + "import org.nfnet.measure.Observable; public class Page { public static void"
                + " main(String[] a) throws Exception {\n"
                + String.join("", blocks(page, "java"))
                    .replace(
                        "Path.of(\"", "Path.of(\"" + folder.toString().replace('\\', '/') + "/")
                + "}}");
    assertThat(blocks(page, "java")).isNotEmpty();
    Shell.Result result =
        Shell.run(
            Map.of(),
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Dfile.encoding=UTF-8",
            "-cp",
            System.getProperty("java.class.path"),
            source.toString());
    assertThat(result.status()).as(result.err()).isZero();
  }

  /** In a console block, the lines after a command are part of what it prints. */
  @ParameterizedTest
  @MethodSource("pages")
  void commandsRunAndPrintWhatIsShownAndLinksLeadSomewhere(String page) throws IOException {
    String printed = "";
    for (String line : String.join("", blocks(page, "console")).lines().toList()) {
      if (line.startsWith("$ ./nfnet ")) {
        printed = run(line.substring("$ ./nfnet ".length()));
      } else {
        assertThat(printed).contains(line);
      }
    }
    for (String json : blocks(page, "json")) {
      assertThat(CircuitFile.parse(json).dynamicCircuit().operationsAlone().parameterCount())
          .isPositive();
    }
    Pattern.compile("]\\(([^):#]+)[)#]")
        .matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .forEach(link -> assertThat(ROOT.resolve(page).resolveSibling(link.group(1))).exists());
  }

  private String run(String command) throws IOException {
    String[] parts = command.split(" > ", -1);
    Shell.Result result =
        Shell.nfnet(
            WORD.matcher(parts[0])
                .results()
                .map(word -> word.group(1) == null ? place(word.group(2)) : word.group(1))
                .toArray());
    assertThat(result.status()).as(command + ": " + result.err()).isZero();
    if (parts.length > 1) {
      Files.writeString(folder.resolve(parts[1]), result.out());
    }
    return result.out();
  }

  private Object place(String word) {
    return word.startsWith("examples/")
        ? ROOT.resolve(word)
        : word.matches("[\\w/-]+(\\.json|\\.png|\\.svg|\\.qasm|/)") ? folder.resolve(word) : word;
  }

  @Test
  void theManualsFirstJavaIsTheQuickStart() throws IOException, InterruptedException {
    assertThat(
            Files.readString(
                ROOT.resolve("examples/java/src/main/java/org/nfnet/examples/QuickStart.java")))
        .containsIgnoringWhitespaces(blocks("docs/java.md", "java").get(0));
    assertThat(outputOf(QuickStart.class)).matches("-\\d+\\.\\d+ 0\\.\\d+ \\S+\\s+");
  }

  @Test
  void theGroundEnergyIsFoundFromAbove() throws IOException, InterruptedException {
    double[] energies =
        outputOf(GroundEnergy.class)
            .lines()
            .mapToDouble(line -> Double.parseDouble(line.substring(6)))
            .toArray();
    assertThat(energies[0] - energies[1]).isBetween(0.0, 0.01);
  }

  /** Quasi-particles of mean speed 4/π each bring ln 2 across the cut. */
  @Test
  void entropyGrowsAtTheRateOfTheory() throws IOException, InterruptedException {
    double[] entropies =
        outputOf(EntropyGrowth.class)
            .lines()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.substring(4)))
            .toArray();
    assertThat((entropies[8] - entropies[2]) / 30)
        .isCloseTo(4 * Math.log(2) / Math.PI, withinPercentage(2));
  }

  @Test
  void moreMeasurementsLeaveLessEntanglement() throws IOException, InterruptedException {
    assertThat(
            outputOf(MonitoredChain.class, folder.resolve("a.png"))
                .lines()
                .map(Double::valueOf)
                .toList())
        .hasSize(4)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  /** The ideal mean tends to 1/2, and noise takes it further. */
  @Test
  void noiseDrainsTheQuench() throws IOException, InterruptedException {
    double[] z =
        outputOf(NoisyQuench.class, folder.resolve("a.png"))
            .lines()
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(z[0]).isCloseTo(0.5, within(0.02));
    assertThat(z[1]).isBetween(0.1, 0.4);
  }
}
