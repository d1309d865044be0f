package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.nfnet.Simulator;
import org.nfnet.tests.cuda.StandIns;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.support.Errors;

/**
 * The base of the suite that every back end passes. The build runs this package once for each back
 * end, naming it in the property {@code nfnet.backend}.
 */
abstract class Contract {
  static final String BACKEND = System.getProperty("nfnet.backend", "cpu");

  static Simulator simulator;

  final Draw draw = new Draw(2002);

  @BeforeAll
  static void open() throws IOException, InterruptedException {
    simulator = null;
    if (StandIns.inUse()) {
      StandIns.install();
    }
    simulator = Simulator.open(BACKEND);
  }

  @AfterAll
  static void close() {
    if (simulator != null) {
      simulator.close();
      if (StandIns.inUse()) {
        StandIns.assertClean();
      }
    }
  }

  static void assertClose(double[] actual, double[] expected, double tolerance) {
    Errors.assertClose(actual, expected, tolerance);
  }

  static void assertClose(double[][] actual, double[][] expected, double tolerance) {
    assertThat(actual.length).isEqualTo(expected.length);
    IntStream.range(0, actual.length)
        .forEach(row -> assertClose(actual[row], expected[row], tolerance));
  }
}
