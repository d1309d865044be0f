package org.nfnet.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Operation;
import org.nfnet.io.internal.text.Places;

/** Reads a circuit file as a stream, in two passes, since its keys may come in any order. */
public final class CircuitJsonReader {
  static final String FORMAT = "nfnet-circuit";
  static final int VERSION = 1;
  static final String EVOLUTION = "evolution";

  private static final List<String> FILE_KEYS = List.of("format", "version", "qubits", "gates");
  private static final List<String> GATE_KEYS = List.of("type", "modes", "params");
  private static final List<String> EVOLUTION_KEYS = List.of("type", "time", "terms");

  /** NaN is let through the parser, so that its message can name the gate. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private final JsonParser parser;
  private final JsonCursor json;

  private CircuitJsonReader(JsonParser parser) throws IOException {
    this.parser = parser;
    this.json = new JsonCursor(parser);
    parser.nextToken();
    json.requireObject("the file");
  }

  public static Circuit read(String text) {
    try (JsonParser header = FACTORY.createParser(text);
        JsonParser body = FACTORY.createParser(text)) {
      return new CircuitJsonReader(body).gates(new CircuitJsonReader(header).header());
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String cause =
          e.getOriginalMessage()
              .replaceAll(
                  "(?s)\\s*\\([^(]*\\[Source:.*|: enable `.*|, from `[^`]*`|\\p{Cntrl}", "");
      throw new IllegalArgumentException(
          (at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ")
              + "The JSON is broken: "
              + cause
              + ". Mend it there.",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks all but the gates, and starts the circuit. */
  private Circuit.Builder header() throws IOException {
    String place = json.place();
    List<String> keys = new ArrayList<>();
    int qubits = 0;
    String placeOfQubits = place;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      keys.add(key);
      if (key.equals("format") && !json.string(key).equals(FORMAT)) {
        throw json.error(
            "The format is " + Checks.quote(json.string(key)) + ". Give an " + FORMAT + " file.");
      } else if (key.equals("version") && json.integer(key) != VERSION) {
        throw json.error(
            "The version is "
                + json.integer(key)
                + ", and this release reads version "
                + VERSION
                + ". Use a release that knows it.");
      } else if (key.equals("qubits")) {
        qubits = json.integer(key);
        placeOfQubits = json.place();
      }
      parser.skipChildren();
    }
    if (parser.nextToken() != null) {
      throw json.error("More follows the end of the circuit. Keep one circuit in a file.");
    }
    checkKeys(place, "the file", keys, FILE_KEYS);
    int count = qubits;
    return Places.within(placeOfQubits, () -> Circuit.builder(count));
  }

  private Circuit gates(Circuit.Builder circuit) throws IOException {
    while (!"gates".equals(json.nextKey())) {
      parser.skipChildren();
    }
    json.requireArray("gates");
    for (int index = 0; json.nextElement(); index++) {
      String place = json.place() + ", gates[" + index + "]";
      Operation operation = operation(place, true);
      Places.within(place, () -> circuit.add(operation));
    }
    return circuit.build();
  }

  private Operation operation(String place, boolean mayEvolve) throws IOException {
    json.requireObject(mayEvolve ? "a gate" : "a term");
    List<String> keys = new ArrayList<>();
    String type = null;
    double time = 0;
    IntStream.Builder modes = IntStream.builder();
    DoubleStream.Builder parameters = DoubleStream.builder();
    List<Gate> terms = new ArrayList<>();
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      keys.add(key);
      if (key.equals("type")) {
        type = json.string(key);
      } else if (key.equals("time")) {
        time = json.number(key);
      } else if (key.equals("modes")
          || key.equals("params")
          || (key.equals("terms") && mayEvolve)) {
        json.requireArray(key);
        while (json.nextElement()) {
          switch (key) {
            case "modes" -> modes.add(json.integer(key));
            case "params" -> parameters.add(json.number(key));
            default ->
                terms.addAll(
                    operation(json.place() + ", terms[" + terms.size() + "]", false).terms());
          }
        }
      } else {
        parser.skipChildren();
      }
    }
    if (type == null) {
      checkKeys(place, "a gate", keys, keys.contains("terms") ? EVOLUTION_KEYS : GATE_KEYS);
    }
    try {
      return mayEvolve && EVOLUTION.equals(type)
          ? evolution(keys, terms, time)
          : gate(String.valueOf(type), keys, modes.build().toArray(), parameters.build().toArray());
    } catch (IllegalArgumentException e) {
      throw Places.located(place, e);
    }
  }

  private static Evolution evolution(List<String> keys, List<Gate> terms, double time) {
    checkKeys("an evolution", keys, EVOLUTION_KEYS);
    return new Evolution(Hamiltonian.of(terms), time);
  }

  private static Gate gate(String type, List<String> keys, int[] modes, double[] parameters) {
    GateKind kind =
        Arrays.stream(GateKind.values())
            .filter(known -> known.toString().equals(type))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The type "
                            + Checks.quote(type)
                            + " is unknown here. Use conserving or general, or for a gate that is"
                            + " not a term, evolution."));
    checkKeys("a gate", keys, GATE_KEYS);
    if (modes.length != 2) {
      throw new IllegalArgumentException("The gate has " + modes.length + " modes. Give 2.");
    }
    return Gate.of(kind, modes[0], modes[1], parameters);
  }

  private static void checkKeys(
      String place, String owner, List<String> keys, List<String> expected) {
    Places.within(
        place,
        () -> {
          checkKeys(owner, keys, expected);
          return keys;
        });
  }

  private static void checkKeys(String owner, List<String> keys, List<String> expected) {
    for (String key : keys) {
      if (!expected.contains(key)) {
        throw new IllegalArgumentException(
            "The key "
                + Checks.quote(key)
                + " is unknown in "
                + owner
                + ". Use "
                + String.join(", ", expected)
                + ".");
      }
    }
    for (String key : expected) {
      if (!keys.contains(key)) {
        throw new IllegalArgumentException(
            "The key " + Checks.quote(key) + " is missing from " + owner + ". Add it.");
      }
    }
  }
}
