package org.nfnet.tests.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.StateVector;

/**
 * Files that the manual says will run, from any bit string and for any Pauli string. A refusal
 * fails.
 */
class CompletenessTest {
  private static final double QUARTER = Math.PI / 2;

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

  /** A file, and the state that it has made so far. */
  private final class Program {
    final Draw draw;
    final int qubits;
    final Input input;
    final StringBuilder text;
    StateVector state;

    Program(Draw draw) {
      this.draw = draw;
      qubits = draw.random.nextInt(3, 7);
      input = Input.parse(draw.string("01", qubits));
      state = StateVector.of(input);
      text = new StringBuilder("OPENQASM 3;\nqubit[" + qubits + "] q;\n");
    }

    double angle() {
      return draw.random.nextInt(4) == 0
          ? QUARTER * draw.random.nextInt(-2, 5)
          : draw.random.nextDouble(-3, 3);
    }

    void write(String gate, int... on) {
      text.append(gate)
          .append(
              Arrays.stream(on)
                  .mapToObj(qubit -> " q[" + qubit + "]")
                  .collect(Collectors.joining(",")))
          .append(";\n");
    }

    void rotate(double angle, String letters, int... on) {
      write("r" + letters.toLowerCase(Locale.ROOT) + "(" + angle + ")", on);
      state = state.rotate(angle, letters, on);
    }

    void matchgate(int low) {
      double angle = angle();
      rotate(angle, "XX", low, low + 1);
      rotate(draw.random.nextBoolean() ? angle : angle(), "YY", low, low + 1);
      rotate(angle(), "Z", low + draw.random.nextInt(2));
    }

    void interaction(int low) {
      double angle = angle();
      int kind = draw.random.nextInt(4);
      if (kind == 0) {
        write("swap", low, low + 1);
        List.of("XX", "YY", "ZZ")
            .forEach(letters -> state = state.rotate(QUARTER, letters, low, low + 1));
      } else if (kind == 1) {
        int[] on = draw.qubits(qubits, 2);
        write("cp(" + angle + ")", on);
        state =
            state.plus(Math.cos(angle) - 1, Math.sin(angle), state.where(on[0], 1).where(on[1], 1));
      } else {
        if (kind == 2) {
          rotate(QUARTER, "XX", low, low + 1);
          rotate(QUARTER, "YY", low, low + 1);
        }
        rotate(angle, "ZZ", low, low + 1);
      }
    }

    /** A rotation by X Z…Z X or its kin, with cx in a ladder or all pointing at one qubit. */
    void string(int low, String letters, double angle, boolean fansIn) {
      int[] on = IntStream.range(low, low + letters.length()).toArray();
      int target = fansIn ? on[draw.random.nextInt(on.length)] : on[on.length - 1];
      List<int[]> links =
          Arrays.stream(on)
              .filter(qubit -> qubit != target)
              .mapToObj(qubit -> new int[] {qubit, fansIn ? target : qubit + 1})
              .collect(Collectors.toCollection(ArrayList::new));
      for (int side = 1; side >= -1; side -= 2) {
        if (side < 0) {
          write("rz(" + angle + ")", target);
          Collections.reverse(links);
          links.forEach(link -> write("cx", link));
        }
        for (int end : new int[] {0, on.length - 1}) {
          write(letters.charAt(end) == 'X' ? "h" : side > 0 ? "sx" : "sxdg", on[end]);
        }
        if (side > 0) {
          links.forEach(link -> write("cx", link));
        }
      }
      state = state.rotate(angle, letters, on);
    }

    void check() {
      trials.subject = input + "\n" + text;
      State found = simulator.run(CircuitFile.parse(text.toString()).interactingCircuit(), input);
      for (Observable string :
          List.of(
              Observable.parse("Z" + draw.random.nextInt(qubits)),
              draw.observable(qubits, 1),
              draw.observable(qubits, 1))) {
        assertThat(found.expectation(string))
            .as("%s", string)
            .isCloseTo(state.expectation(string), within(1e-9));
      }
    }
  }

  @Test
  void everyGateThatKeepsTheParityRuns() {
    trials.run(
        500,
        draw -> {
          Program program = new Program(draw);
          int interactions = draw.random.nextInt(1, 5);
          for (int left = draw.random.nextInt(interactions, 14); left > 0; left--) {
            int low = draw.random.nextInt(program.qubits - 1);
            if (draw.random.nextInt(left) < interactions) {
              interactions--;
              program.interaction(low);
            } else {
              program.matchgate(low);
            }
          }
          program.check();
        });
  }

  @Test
  void hopsWithAStringOfZRun() {
    trials.run(
        200,
        draw -> {
          Program program = new Program(draw);
          boolean fansIn = draw.random.nextBoolean();
          for (int hops = draw.random.nextInt(1, 8); hops > 0; hops--) {
            int[] ends = Arrays.stream(draw.qubits(program.qubits, 2)).sorted().toArray();
            double angle = program.angle();
            for (String letters :
                draw.random.nextBoolean() ? List.of("XX", "YY") : List.of(draw.string("XY", 2))) {
              program.string(
                  ends[0],
                  letters.charAt(0) + "Z".repeat(ends[1] - ends[0] - 1) + letters.charAt(1),
                  angle,
                  fansIn);
            }
            program.rotate(program.angle(), "Z", draw.random.nextInt(program.qubits));
          }
          program.check();
        });
  }
}
