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
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Interaction;
import org.nfnet.io.internal.text.Places;

/** Reads a circuit file as a stream, in two passes, since its keys may come in any order. */
public final class CircuitJsonReader {
  static final String FORMAT = "nfnet-circuit";

  private final DynamicCircuit.Builder circuit;
  private final int version;
  private final int qubits;
  private final String place;
  private final List<Interaction> interactions = new ArrayList<>();
  private final List<String> origins = new ArrayList<>();

  private CircuitJsonReader(DynamicCircuit.Builder circuit, int version, int qubits, String place) {
    this.qubits = qubits;
    this.circuit = circuit;
    this.version = version;
    this.place = place;
  }

  private static CircuitJsonReader start(Fields header, String place) {
    header.take("format", String.class);
    int version = header.take("version", Integer.class);
    header
        .only(
            version == 1
                ? new String[] {"format", "version", "qubits", "gates"}
                : new String[] {"format", "version", "qubits", "bits", "gates", "readout", "frame"})
        .take("gates", String.class);
    int qubits = header.take("qubits", Integer.class);
    DynamicCircuit.Builder circuit =
        DynamicCircuit.builder(qubits, header.optional("bits", Integer.class).orElse(0));
    header.optional("readout", Double.class).ifPresent(circuit::readoutError);
    header.optional("frame", Frame.class).ifPresent(circuit::frame);
    return new CircuitJsonReader(circuit, version, qubits, place);
  }

  public static InteractingCircuit read(String text) {
    return JsonCursor.read(text, JsonCursor.read(text, CircuitJsonReader::header)::gates);
  }

  private static CircuitJsonReader header(JsonCursor json) throws IOException {
    String place = json.place();
    Fields header =
        Fields.read(
            json,
            "the file",
            key -> {
              if (key.equals("format") && !json.string(key).equals(FORMAT)) {
                throw json.error(
                    "The format is "
                        + Checks.quote(json.string(key))
                        + ". Give an "
                        + FORMAT
                        + " file.");
              }
              if (key.equals("version") && (json.integer(key) < 1 || json.integer(key) > 3)) {
                throw json.error(
                    "The version is "
                        + json.integer(key)
                        + ", and this release reads versions 1 to 3. Use a release that knows"
                        + " it.");
              }
              return switch (key) {
                case "version", "qubits", "bits" -> json.integer(key);
                case "readout" -> json.number(key);
                case "frame" -> FrameJson.read(json);
                default -> key;
              };
            });
    return Places.within(place, () -> start(header, place));
  }

  private InteractingCircuit gates(JsonCursor json) throws IOException {
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      if (key.equals("gates")) {
        json.requireArray(key);
        for (int index = 0; json.nextElement(); index++) {
          String at = json.place() + ", gates[" + index + "]";
          Fields entry =
              Fields.read(
                  json, "a gate", name -> name.equals("terms") ? terms(json) : value(json, name));
          int before = index - interactions.size();
          String type = Places.within(at, () -> entry.take("type", String.class));
          if (type.equals("interaction")) {
            interactions.add(Places.within(at, () -> interaction(entry, before)));
            origins.add(at);
          } else {
            Places.within(at, () -> circuit.add(instruction(type, entry)));
          }
        }
      }
      json.skip();
    }
    return Places.within(
        place, () -> InteractingCircuit.of(circuit.build(), interactions).withOrigins(origins));
  }

  private Interaction interaction(Fields entry, int before) {
    boolean hasCondition = entry.optional("if", Fields.class).isPresent();
    int[] modes = entry.only("type", "modes", "params").take("modes", int[].class);
    double[] parameters = entry.take("params", double[].class);
    if (version < 3 || hasCondition || modes.length != 2 || parameters.length != 1) {
      throw new IllegalArgumentException(
          "An interaction has 2 modes, 1 parameter and no condition, in a file of version 3. Make"
              + " it so.");
    }
    Checks.qubit(Math.max(modes[0], modes[1]), qubits);
    return new Interaction(before, modes[0], modes[1], parameters[0]);
  }

  /** An unknown key stands for its own value, until {@link Fields#only} refuses it. */
  private static Object value(JsonCursor json, String key) throws IOException {
    return switch (key) {
      case "type" -> json.string(key);
      case "qubit", "bit" -> json.integer(key);
      case "time", "strength", "probability" -> json.number(key);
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

  private Instruction instruction(String type, Fields entry) {
    Optional<Fields> condition =
        entry.optional("if", Fields.class).map(fields -> fields.only("bits", "equals"));
    Instruction step = step(type, entry);
    if (version == 1 && (condition.isPresent() || !(step instanceof Instruction.Apply))) {
      throw new IllegalArgumentException(
          "Version 1 has only gates and evolutions, with no condition. Set the version to 2.");
    }
    return condition.isEmpty()
        ? step
        : new Instruction.Conditional(
            Arrays.stream(condition.get().take("bits", int[].class)).boxed().toList(),
            condition.get().take("equals", String.class),
            step);
  }

  private static Instruction step(String type, Fields entry) {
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
      default ->
          new Instruction.Apply(
              gate(
                  type,
                  entry,
                  "conserving, general, evolution, interaction, measure, read, reset, x, y, z,"
                      + " flip, dephase, depolarize, damp or tick"));
    };
  }

  private static int qubit(Fields entry, String... otherKeys) {
    return entry
        .only(
            Stream.concat(Stream.of("type", "qubit"), Stream.of(otherKeys)).toArray(String[]::new))
        .take("qubit", Integer.class);
  }

  private static Gate gate(String type, Fields entry, String choices) {
    if (!type.equals("conserving") && !type.equals("general")) {
      throw new IllegalArgumentException(
          "The type " + Checks.quote(type) + " is unknown here. Use " + choices + ".");
    }
    int[] modes = entry.only("type", "modes", "params").take("modes", int[].class);
    if (modes.length != 2) {
      throw new IllegalArgumentException("The gate has " + modes.length + " modes. Give 2.");
    }
    return Gate.of(
        type.equals("general") ? GateKind.GENERAL : GateKind.CONSERVING,
        modes[0],
        modes[1],
        entry.take("params", double[].class));
  }
}
