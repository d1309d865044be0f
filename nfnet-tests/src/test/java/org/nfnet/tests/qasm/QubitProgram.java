package org.nfnet.tests.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.measure.Input;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Operator;
import org.nfnet.tests.oracle.Records;
import org.nfnet.tests.oracle.StateVector;

/**
 * A list of Pauli rotations and other steps, as OpenQASM and as what it does to a density matrix.
 */
public final class QubitProgram {
  private final Draw draw;
  private final StringBuilder text;
  private final List<BiFunction<Records, NoiseModel, Records>> actions = new ArrayList<>();
  private final List<Rotation> rotations = new ArrayList<>();

  private record Rotation(String letters, List<Integer> on, double angle) {
    StateVector apply(StateVector state, double shift) {
      return state.rotate(angle + shift, letters, on.stream().mapToInt(qubit -> qubit).toArray());
    }
  }

  public QubitProgram(Draw draw, int qubits, int bits) {
    this.draw = draw;
    text =
        new StringBuilder(
            "OPENQASM 3;\nqubit[" + qubits + "] q;\n" + (bits > 0 ? "bit[" + bits + "] c;\n" : ""));
  }

  public String text() {
    return text.toString();
  }

  public void rotate(String letters, int... on) {
    rotate(draw.random.nextDouble(-3, 3), letters, on);
  }

  public void rotate(double angle, String letters, int... on) {
    Rotation rotation = new Rotation(letters, Arrays.stream(on).boxed().toList(), angle);
    rotations.add(rotation);
    add(
        "r"
            + letters.toLowerCase(Locale.ROOT)
            + "("
            + angle
            + ")"
            + Arrays.stream(on)
                .mapToObj(qubit -> " q[" + qubit + "]")
                .collect(Collectors.joining(",")),
        (records, noise) -> noisy(records.after(state -> rotation.apply(state, 0)), noise, on));
  }

  /** A ZZ rotation as two cx, each of which gets its own noise. */
  public void zzByCx(int control, int target) {
    Runnable cx =
        () ->
            add(
                "cx q[" + control + "], q[" + target + "]",
                (records, noise) ->
                    noisy(
                        records.after(
                            state ->
                                RandomProgram.controlled(
                                    state, control, part -> part.pauli("X", target))),
                        noise,
                        control,
                        target));
    cx.run();
    rotate("Z", target);
    cx.run();
  }

  public void measure(int qubit, int bit) {
    add(
        "c[" + bit + "] = measure q[" + qubit + "]",
        (records, noise) -> records.after(new Instruction.Measure(qubit, OptionalInt.of(bit), 1)));
  }

  public void reset(int qubit) {
    add("reset q[" + qubit + "]", (records, noise) -> records.after(new Instruction.Reset(qubit)));
  }

  /** Puts what each of the two bodies adds under a condition or its opposite. */
  public void branch(String condition, Predicate<String> holds, Runnable then, Runnable otherwise) {
    text.append("if (").append(condition).append(") {\n");
    under(holds, then);
    text.append("} else {\n");
    under(holds.negate(), otherwise);
    text.append("}\n");
  }

  private void under(Predicate<String> holds, Runnable body) {
    int start = actions.size();
    body.run();
    actions
        .subList(start, actions.size())
        .replaceAll(
            action -> (records, noise) -> records.when(holds, part -> action.apply(part, noise)));
  }

  public int angles() {
    return rotations.size();
  }

  /** The state after the rotations alone, with one angle moved. */
  public StateVector state(Input input, int moved, double shift) {
    StateVector state = StateVector.of(input);
    for (int i = 0; i < rotations.size(); i++) {
      state = rotations.get(i).apply(state, i == moved ? shift : 0);
    }
    return state;
  }

  public Records records(Input input, int bits, NoiseModel noise) {
    Records records = Records.of(Operator.pure(StateVector.of(input)), bits);
    for (BiFunction<Records, NoiseModel, Records> action : actions) {
      records = action.apply(records, noise);
    }
    return records;
  }

  private static Records noisy(Records records, NoiseModel noise, int... on) {
    return on.length < 2
        ? records
        : records.after(
            noise.channels().entrySet().stream()
                .flatMap(
                    channel ->
                        Arrays.stream(on)
                            .<Instruction>mapToObj(
                                qubit ->
                                    new Instruction.Noise(
                                        channel.getKey(), qubit, channel.getValue())))
                .toList());
  }

  private void add(String statement, BiFunction<Records, NoiseModel, Records> action) {
    text.append(statement).append(";\n");
    actions.add(action);
  }
}
