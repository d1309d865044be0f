package org.nfnet.tests.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.support.Errors;

/** Awkward files against the state vector: as they are imported, and after an export. */
class ImportTest {
  private static final String NOT_FREE = "is not free-fermion|errors add up";
  private static final String RESTRICTED = "starts as 0|last diagonal gate|one parity at a time";

  private static Simulator simulator;

  private final Trials trials = new Trials();

  @BeforeAll
  static void open() {
    simulator = Simulator.open("cpu");
  }

  @AfterAll
  static void close() {
    simulator.close();
  }

  @Test
  void chainsAndRings() {
    trials.run(700, draw -> check(AwkwardProgram.chains(draw), draw));
    trials.assertMostlyAnswered("import", 0.9);
    trials.assertMostlyAnswered("table", 0.8);
  }

  @Test
  void jumblesOfGates() {
    trials.run(700, draw -> check(AwkwardProgram.jumble(draw), draw));
    trials.assertMostlyAnswered("import", 0.6);
    trials.assertMostlyAnswered("table", 0.6);
  }

  private void check(AwkwardProgram program, Draw draw) {
    trials.subject = program.text();
    trials
        .ask("import", NOT_FREE, () -> CircuitFile.parse(program.text()))
        .ifPresent(
            file -> {
              assertThat(file.importError()).isLessThan(1e-4);
              checkAnswers(program, file, file.importError(), draw);
              if (draw.random.nextInt(4) == 0) {
                trials
                    .ask(
                        "export",
                        NOT_FREE,
                        () -> CircuitFile.parse(exported(file, draw.random.nextBoolean())))
                    .ifPresent(
                        again ->
                            checkAnswers(
                                program, again, file.importError() + again.importError(), draw));
              }
              if (draw.random.nextInt(4) == 0 && program.angles() > 0) {
                checkDerivative(program, file, draw);
              }
            });
  }

  private static String exported(CircuitFile file, boolean withLastPhases) {
    StringWriter text = new StringWriter();
    try {
      if (withLastPhases) {
        file.exportQasm(text);
      } else {
        CircuitFile.writeQasm(file.interactingCircuit(), text);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** States that are ε apart have means within 2ε. */
  private void checkAnswers(AwkwardProgram program, CircuitFile file, double error, Draw draw) {
    double tolerance = 1e-9 + 2 * error;
    for (Input input :
        List.of(
            Input.zeros(program.qubits), draw.inputs(program.qubits).get(draw.random.nextInt(3)))) {
      StateVector exact = program.state(input);
      State state = simulator.run(file.interactingCircuit(), input);
      trials
          .ask("table", RESTRICTED, state::distribution)
          .ifPresent(table -> Errors.assertClose(table, exact.fullTable(), tolerance));
      Outcome outcome = Outcome.parse(draw.string("01.", program.qubits));
      trials
          .ask("probability", RESTRICTED, () -> state.probability(outcome))
          .ifPresent(
              p ->
                  assertThat(p)
                      .as("p(%s | %s)", outcome, input)
                      .isCloseTo(exact.probability(outcome), within(tolerance)));
      for (int terms : new int[] {1, 1, 8}) {
        Observable sum = draw.observable(program.qubits, terms);
        trials
            .ask("mean", RESTRICTED, () -> state.expectation(sum))
            .ifPresent(
                mean ->
                    assertThat(mean)
                        .as("%s from %s", sum, input)
                        .isCloseTo(exact.expectation(sum), within(terms * tolerance)));
      }
    }
  }

  private void checkDerivative(AwkwardProgram program, CircuitFile file, Draw draw) {
    int angle = draw.random.nextInt(program.angles());
    Input input =
        draw.random.nextBoolean() ? Input.zeros(program.qubits) : draw.blochInput(program.qubits);
    Observable sum = draw.observable(program.qubits, 4);
    double[] weights = draw.numbers(1 << program.qubits);
    ToDoubleFunction<ToDoubleFunction<StateVector>> byShifts =
        value ->
            (value.applyAsDouble(program.state(input, angle, Math.PI / 2))
                    - value.applyAsDouble(program.state(input, angle, -Math.PI / 2)))
                / 2;
    // A derivative counts as free-fermion within 1e-5.
    double tolerance = 1e-4 + 8 * file.importError();
    trials
        .ask(
            "derivative",
            NOT_FREE + "|" + RESTRICTED,
            () ->
                file.angles(number -> number == angle)
                    .differentiateExpectation(simulator, input, sum))
        .ifPresent(
            found ->
                assertThat(found.gradient()[0])
                    .as("angle %d of %s from %s", angle, sum, input)
                    .isCloseTo(
                        byShifts.applyAsDouble(state -> state.expectation(sum)),
                        within(tolerance)));
    trials
        .ask(
            "derivative",
            NOT_FREE + "|" + RESTRICTED,
            () ->
                file.angles(number -> number == angle)
                    .differentiateDistribution(simulator, input, weights))
        .ifPresent(
            found ->
                assertThat(found.gradient()[0])
                    .as("angle %d of a table from %s", angle, input)
                    .isCloseTo(
                        byShifts.applyAsDouble(state -> Slopes.dot(weights, state.fullTable())),
                        within(tolerance)));
  }
}
