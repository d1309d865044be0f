package org.nfnet.tests.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.measure.Input;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.StateVector;

/**
 * An OpenQASM file that is drawn to trouble the import, with the rotations that its printed angles
 * mean.
 */
final class AwkwardProgram {
  private static final double QUARTER = Math.PI / 2;

  /** The letters along which a chain is coupled, and then its field. */
  private static final List<String> AXES =
      List.of("XYZ", "XYZ", "XZY", "YZX", "ZX", "ZX", "ZY", "XY", "XZ");

  final int qubits;

  private final Draw draw;
  private final int decimals;
  private final double shareOfSpecialAngles;
  private final List<String> lines = new ArrayList<>();
  private final List<Rotation> rotations = new ArrayList<>();
  private int angles;

  /**
   * @param number that of the file's angle that it turns by, or else -1
   */
  private record Rotation(String letters, List<Integer> on, double angle, int number) {}

  private AwkwardProgram(Draw draw) {
    this.draw = draw;
    qubits = draw.random.nextInt(2, 7);
    decimals = draw.random.nextBoolean() ? 17 : draw.random.nextInt(6, 11);
    shareOfSpecialAngles = draw.random.nextInt(4) / 3.0;
  }

  /** Chains and rings on shuffled wires: free-fermion, but for the rounding. */
  static AwkwardProgram chains(Draw draw) {
    AwkwardProgram program = new AwkwardProgram(draw);
    program.addChains();
    return program;
  }

  /**
   * A few gates of any kind, which are often free-fermion by accident, from zeros or before a
   * measurement.
   */
  static AwkwardProgram jumble(Draw draw) {
    AwkwardProgram program = new AwkwardProgram(draw);
    if (draw.random.nextInt(4) == 0) {
      program.addChains();
    }
    IntStream.range(0, draw.random.nextInt(1, 12)).forEach(gate -> program.addAnyGate());
    return program;
  }

  String text() {
    return "OPENQASM 3;\nqubit[" + qubits + "] q;\n" + String.join("\n", lines) + "\n";
  }

  int angles() {
    return angles;
  }

  StateVector state(Input input) {
    return state(input, -1, 0);
  }

  /** The state with one of the file's angles moved. */
  StateVector state(Input input, int moved, double shift) {
    StateVector state = StateVector.of(input);
    for (Rotation turn : rotations) {
      state =
          state.rotate(
              turn.angle + (turn.number == moved ? shift : 0),
              turn.letters,
              turn.on.stream().mapToInt(qubit -> qubit).toArray());
    }
    return state;
  }

  private void addChains() {
    int[] order = draw.qubits(qubits, draw.random.nextInt(2, qubits + 1));
    int bonds = order.length - (order.length > 2 && draw.random.nextInt(4) == 0 ? 0 : 1);
    String axes = AXES.get(draw.random.nextInt(AXES.size()));
    int style = draw.random.nextInt(3);
    addTilts();
    for (int left = draw.random.nextInt(1, 12); left > 0; left--) {
      int bond = draw.random.nextInt(bonds);
      int[] pair = {order[bond], order[(bond + 1) % order.length]};
      int side = draw.random.nextInt(2);
      couple(
          draw.string(axes.substring(0, axes.length() - 1), 1), pair[side], pair[1 - side], style);
      switch (draw.random.nextInt(12)) {
        case 0 -> {
          int other = draw.random.nextInt(order.length);
          if (other != bond) {
            fixed("swap", order[bond], order[other]);
            order[bond] = order[other];
            order[other] = pair[0];
          }
        }
        case 1 -> fixed(draw.string("xyz", 1), pair[side]);
        case 2, 3, 4, 5, 6 ->
            rotate(
                axes.substring(axes.length() - 1),
                angle(),
                order[draw.random.nextInt(order.length)]);
        default -> {}
      }
    }
    addTilts();
  }

  private void addTilts() {
    for (int left = Math.max(0, draw.random.nextInt(-3, 4)); left > 0; left--) {
      rotate(draw.string("XYZ", 1), angle(), draw.random.nextInt(qubits));
    }
  }

  private void addAnyGate() {
    int[] on = draw.qubits(qubits, 2);
    switch (draw.random.nextInt(10)) {
      case 0, 1, 2 ->
          fixed(List.of("cx", "cx", "cx", "cz", "swap", "iswap").get(draw.random.nextInt(6)), on);
      case 3, 4 -> fixed(List.of("h", "h", "sx", "s", "x").get(draw.random.nextInt(5)), on[0]);
      case 5, 6 -> rotate(draw.string("XYZ", 1), angle(), on[0]);
      case 7, 8 -> couple(draw.string("XYZZ", 1), on[0], on[1], draw.random.nextInt(3));
      default -> {
        int firstLine = lines.size();
        int firstRotation = rotations.size();
        fixed(draw.random.nextBoolean() ? "h" : "s", on[0]);
        fixed("cx", on);
        fixed(draw.random.nextBoolean() ? "sx" : "h", on[0]);
        lines.add(firstLine, "for int i in [1:2] {");
        lines.add("}");
        rotations.addAll(List.copyOf(rotations.subList(firstRotation, rotations.size())));
      }
    }
  }

  /**
   * A rotation about a letter on both qubits: by its name, by cx, or by cz with rz and sx alone.
   */
  private void couple(String letter, int a, int b, int style) {
    if (style == 0) {
      rotate(letter + letter, angle(), a, b);
      return;
    }
    IntConsumer hadamard =
        qubit -> {
          if (style == 1) {
            fixed("h", qubit);
          } else {
            rotate("Z", QUARTER, qubit);
            fixed("sx", qubit);
            rotate("Z", QUARTER, qubit);
          }
        };
    Runnable cx =
        () -> {
          if (style == 1) {
            fixed("cx", a, b);
          } else {
            hadamard.accept(b);
            fixed("cz", a, b);
            hadamard.accept(b);
          }
        };
    for (int sign : new int[] {1, -1}) {
      for (int qubit : new int[] {a, b}) {
        switch (letter) {
          case "X" -> hadamard.accept(qubit);
          case "Y" -> rotate("X", sign * QUARTER, qubit);
          default -> {}
        }
      }
      if (sign > 0) {
        cx.run();
        rotate("Z", angle(), b);
        cx.run();
      }
    }
  }

  /** Any angle; or a multiple of π/2, exactly or within 1e-13 to 1e-5. */
  private double angle() {
    if (draw.random.nextDouble() >= shareOfSpecialAngles) {
      return draw.random.nextDouble(-7, 7);
    }
    return QUARTER * draw.random.nextInt(-4, 5)
        + draw.random.nextInt(-1, 2) * Math.pow(10, draw.random.nextDouble(-13, -5));
  }

  private void rotate(String letters, double angle, int... on) {
    String printed = String.format(Locale.ROOT, "%." + decimals + "f", angle);
    line("r" + letters.toLowerCase(Locale.ROOT) + "(" + printed + ")", on);
    rotations.add(
        new Rotation(
            letters, Arrays.stream(on).boxed().toList(), Double.parseDouble(printed), angles++));
  }

  /** A gate with no angle, as quarter turns up to a global phase. */
  private void fixed(String name, int... on) {
    line(name, on);
    String quarterTurns =
        switch (name) {
          case "x" -> "X X";
          case "y" -> "Y Y";
          case "z" -> "Z Z";
          case "s" -> "Z";
          case "sx" -> "X";
          case "h" -> "Z X Z";
          case "cx" -> "ZI IX -ZX";
          case "cz" -> "ZI IZ -ZZ";
          case "swap" -> "XX YY ZZ";
          default -> "-XX -YY";
        };
    for (String turn : quarterTurns.split(" ", -1)) {
      String letters = turn.replace("-", "");
      rotations.add(
          new Rotation(
              letters.replace("I", ""),
              IntStream.range(0, on.length)
                  .filter(i -> letters.charAt(i) != 'I')
                  .mapToObj(i -> on[i])
                  .toList(),
              turn.startsWith("-") ? -QUARTER : QUARTER,
              -2));
    }
  }

  private void line(String gate, int... on) {
    lines.add(
        gate
            + Arrays.stream(on)
                .mapToObj(qubit -> " q[" + qubit + "]")
                .collect(Collectors.joining(","))
            + ";");
  }
}
