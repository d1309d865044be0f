package org.nfnet.io.internal.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.internal.Instructions;
import org.nfnet.circuit.internal.Rate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.io.internal.text.Places;

/** Reads the steps of a circuit file of some version. */
final class StepJson {
  private static final String TYPES =
      "conserving, general, evolution, interaction, measure, read, reset, x, y, z, flip, dephase,"
          + " depolarize, damp, mixture, unitary or tick";

  private final int version;
  private boolean isInMixture;

  StepJson(int version) {
    this.version = version;
  }

  /** The step that the cursor is on, which messages call so. */
  Step read(JsonCursor json, String place) throws IOException {
    Fields entry =
        Fields.read(
            json,
            "a gate",
            key ->
                key.equals("terms")
                    ? terms(json)
                    : key.equals("errors") ? mixture(json) : value(json, key));
    return Places.within(place, () -> conditioned(entry));
  }

  /** An unknown key stands for its own value, until {@link Fields#only} refuses it. */
  private static Object value(JsonCursor json, String key) throws IOException {
    return switch (key) {
      case "type" -> json.string(key);
      case "qubit", "bit" -> json.integer(key);
      case "time", "strength", "probability", "share" -> json.number(key);
      case "modes" -> json.integers(key);
      case "params" -> json.numbers(key);
      case "if" ->
          Fields.read(
              json,
              "a condition",
              part ->
                  part.equals("bits")
                      ? json.integers(part)
                      : part.equals("equals") ? json.string(part) : part);
      default -> key;
    };
  }

  private static Hamiltonian terms(JsonCursor json) throws IOException {
    json.requireArray("terms");
    List<Gate> terms = new ArrayList<>();
    while (json.nextElement()) {
      String at = json.place() + ", terms[" + terms.size() + "]";
      Fields term = Fields.read(json, "a term", key -> value(json, key));
      terms.add(
          Places.within(
              at, () -> gate(term.take("type", String.class), term, "conserving or general")));
    }
    return Hamiltonian.of(terms);
  }

  private Step.Mixture mixture(JsonCursor json) throws IOException {
    if (isInMixture) {
      throw json.error("A mixture stands inside another. List all its branches in the outer one.");
    }
    String place = json.place();
    json.requireArray("errors");
    isInMixture = true;
    List<Step.Errors> all = new ArrayList<>();
    while (json.nextElement()) {
      String at = json.place() + ", errors[" + all.size() + "]";
      List<List<Step>> branches = new ArrayList<>();
      Fields errors =
          Fields.read(
              json,
              "some errors",
              key -> key.equals("branches") ? readBranches(json, branches) : value(json, key));
      all.add(
          Places.within(
              at,
              () -> {
                errors.only("probability", "share", "branches").take("branches", String.class);
                double rate = errors.take("probability", Double.class);
                Checks.probability("The probability of some errors", rate);
                return new Step.Errors(Rate.of(rate), errors.take("share", Double.class), branches);
              }));
    }
    isInMixture = false;
    return Places.within(place, () -> new Step.Mixture(all));
  }

  private String readBranches(JsonCursor json, List<List<Step>> branches) throws IOException {
    json.requireArray("branches");
    while (json.nextElement()) {
      json.requireArray("a branch");
      List<Step> branch = new ArrayList<>();
      while (json.nextElement()) {
        String at = json.place();
        Step step = read(json, at);
        branch.add(Places.within(at, () -> Instructions.acting(step)));
      }
      branches.add(branch);
    }
    return "branches";
  }

  private Step conditioned(Fields entry) {
    String type = entry.take("type", String.class);
    Optional<Fields> condition =
        entry.optional("if", Fields.class).map(fields -> fields.only("bits", "equals"));
    Step step = step(type, entry);
    int needed =
        step instanceof Step.Mixture || step instanceof Step.QubitGate
            ? 4
            : step instanceof Step.Interact
                ? (condition.isPresent() ? 4 : 3)
                : step instanceof Step.Free && condition.isEmpty() ? 1 : 2;
    if (version < needed) {
      throw new IllegalArgumentException(
          "Version "
              + version
              + " has no "
              + type
              + (condition.isPresent() ? " with a condition" : "")
              + ". Set the version to "
              + needed
              + ".");
    }
    return condition.isEmpty()
        ? step
        : Instructions.conditional(
            Arrays.stream(condition.get().take("bits", int[].class)).boxed().toList(),
            condition.get().take("equals", String.class),
            step);
  }

  private static Step step(String type, Fields entry) {
    return switch (type) {
      case "interaction" -> {
        int[] modes = modes(entry);
        yield new Step.Interact(modes[0], modes[1], parameters(entry, "An interaction", 1)[0]);
      }
      case "unitary" -> qubitGate(modes(entry), Unitary.of(parameters(entry, "A unitary", 32)));
      case "mixture" -> entry.only("type", "errors").take("errors", Step.Mixture.class);
      default -> Instructions.toStep(instruction(type, entry));
    };
  }

  private static double[] parameters(Fields entry, String owner, int count) {
    double[] parameters = entry.take("params", double[].class);
    if (parameters.length != count) {
      throw new IllegalArgumentException(
          owner + " has " + parameters.length + " parameters. Give " + count + ".");
    }
    return parameters;
  }

  private static Step qubitGate(int[] modes, Unitary matrix) {
    if (modes[0] == modes[1] || !matrix.isUnitary()) {
      throw new IllegalArgumentException(
          "This is no gate. Give two different modes, and a unitary matrix.");
    }
    return new Step.QubitGate(modes[0], modes[1], matrix.parts());
  }

  /** The public instructions check their own numbers. */
  private static Instruction instruction(String type, Fields entry) {
    return switch (type) {
      case "evolution" ->
          new Instruction.Apply(
              new Evolution(
                  entry.only("type", "time", "terms").take("terms", Hamiltonian.class),
                  entry.take("time", Double.class)));
      case "measure" ->
          new Instruction.Measure(
              qubit(entry, "bit", "strength"),
              entry.optional("bit", Integer.class).map(OptionalInt::of).orElse(OptionalInt.empty()),
              entry.optional("strength", Double.class).orElse(1.0));
      case "read" -> new Instruction.Read(qubit(entry, "bit"), entry.take("bit", Integer.class));
      case "reset" -> new Instruction.Reset(qubit(entry));
      case "x", "y", "z" ->
          new Instruction.Pauli(Character.toUpperCase(type.charAt(0)), qubit(entry));
      case "flip", "dephase", "depolarize", "damp" ->
          new Instruction.Noise(
              Channel.valueOf(type.toUpperCase(Locale.ROOT)),
              qubit(entry, "probability"),
              entry.take("probability", Double.class));
      case "tick" -> {
        entry.only("type");
        yield new Instruction.Tick();
      }
      default -> new Instruction.Apply(gate(type, entry, TYPES));
    };
  }

  private static int qubit(Fields entry, String... otherKeys) {
    return entry
        .only(
            Stream.concat(Stream.of("type", "qubit"), Stream.of(otherKeys)).toArray(String[]::new))
        .take("qubit", Integer.class);
  }

  private static int[] modes(Fields entry) {
    int[] modes = entry.only("type", "modes", "params").take("modes", int[].class);
    if (modes.length != 2) {
      throw new IllegalArgumentException("The gate has " + modes.length + " modes. Give 2.");
    }
    return modes;
  }

  private static Gate gate(String type, Fields entry, String choices) {
    if (!type.equals("conserving") && !type.equals("general")) {
      throw new IllegalArgumentException(
          "The type " + Checks.quote(type) + " is unknown here. Use " + choices + ".");
    }
    int[] modes = modes(entry);
    return Gate.of(
        type.equals("general") ? GateKind.GENERAL : GateKind.CONSERVING,
        modes[0],
        modes[1],
        entry.take("params", double[].class));
  }
}
