package org.nfnet.tests.cuda;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.nfnet.measure.Query;
import org.nfnet.tests.oracle.Draw;

/** The base of the tests that count and disturb what the CUDA back end does. */
public abstract class OnStandIns {
  final Draw draw = new Draw(11);

  @BeforeAll
  protected static void install() throws IOException, InterruptedException {
    StandIns.install();
  }

  @AfterEach
  protected void nothingLeaksAndNoRuleIsBroken() {
    StandIns.assertClean();
  }

  /** So many random outcomes of the first so many qubits. */
  /** Each has an input of its own, so no two share a factorisation. */
  List<Query> queries(int count, int measured, int qubits) {
    return Stream.generate(
            () ->
                Query.parse(
                    draw.string("01", qubits),
                    draw.string("01", measured) + ".".repeat(qubits - measured)))
        .limit(count)
        .toList();
  }
}
