package org.nfnet.io.internal.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.internal.Readings;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.io.internal.text.Places;

/** Reads a circuit file as a stream, in two passes, since its keys may come in any order. */
public final class CircuitJsonReader {
  static final String FORMAT = "nfnet-circuit";
  private static final int LATEST_VERSION = 4;

  private final String place;
  private final StepJson steps;
  private final StepList.Builder circuit;

  /** The reading with no shortcut, if the file has one beside its own. */
  private final Optional<StepList.Builder> complete;

  private CircuitJsonReader(Fields header, String place) {
    this.place = place;
    header.take("format", String.class);
    int version = header.take("version", Integer.class);
    List<String> keys =
        new ArrayList<>(
            List.of("format", "version", "qubits", "bits", "gates", "readout", "frame"));
    keys.removeAll(version == 1 ? List.of("bits", "readout", "frame") : List.of());
    keys.addAll(version >= 4 ? List.of("completeFrame", "completeGates") : List.of());
    header.only(keys.toArray(String[]::new)).take("gates", String.class);
    steps = new StepJson(version);
    int qubits = header.take("qubits", Integer.class);
    int bits = header.optional("bits", Integer.class).orElse(0);
    double readout = header.optional("readout", Double.class).orElse(0.0);
    circuit =
        StepList.builder(qubits, bits)
            .readoutError(readout)
            .frame(header.optional("frame", Frame.class).orElse(Frame.PLAIN));
    complete =
        header
            .optional("completeGates", String.class)
            .map(
                key ->
                    StepList.builder(qubits, bits)
                        .readoutError(readout)
                        .frame(header.take("completeFrame", Frame.class)));
    if (header.optional("completeFrame", Frame.class).isPresent()) {
      header.take("completeGates", String.class);
    }
  }

  public static StepList read(String text) {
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
              if (key.equals("version")
                  && (json.integer(key) < 1 || json.integer(key) > LATEST_VERSION)) {
                throw json.error(
                    "The version is "
                        + json.integer(key)
                        + ", and this release reads versions 1 to "
                        + LATEST_VERSION
                        + ". Use a release that knows it.");
              }
              return switch (key) {
                case "version", "qubits", "bits" -> json.integer(key);
                case "readout" -> json.number(key);
                case "frame", "completeFrame" -> FrameJson.read(json);
                default -> key;
              };
            });
    return Places.within(place, () -> new CircuitJsonReader(header, place));
  }

  private StepList gates(JsonCursor json) throws IOException {
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      if (key.equals("gates") || key.equals("completeGates")) {
        readSteps(json, key, key.equals("gates") ? circuit : complete.orElseThrow());
      }
      json.skip();
    }
    return Places.within(
        place,
        () -> {
          Optional<StepList> other = complete.map(StepList.Builder::build);
          return circuit.build().withReadings(Readings.withFallback(() -> other));
        });
  }

  private void readSteps(JsonCursor json, String key, StepList.Builder target) throws IOException {
    List<String> origins = new ArrayList<>();
    json.requireArray(key);
    for (int index = 0; json.nextElement(); index++) {
      String at = json.place() + ", " + key + "[" + index + "]";
      Step step = steps.read(json, at);
      Places.within(at, () -> target.add(step));
      if (step instanceof Step.Interact
          || (step instanceof Step.Conditional when && when.step() instanceof Step.Interact)) {
        origins.add(at);
      }
    }
    target.origins(origins);
  }
}
