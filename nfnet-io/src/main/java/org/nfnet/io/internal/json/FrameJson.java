package org.nfnet.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nfnet.circuit.Frame;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.io.internal.text.Places;

/** The key "frame" of a circuit file. */
final class FrameJson {
  private FrameJson() {}

  static Frame read(JsonCursor json) throws IOException {
    String place = json.place();
    Fields fields =
        Fields.read(
            json,
            "the frame",
            key ->
                switch (key) {
                  case "hadamards" -> json.integer(key);
                  case "starts", "ends" -> json.numbers(key);
                  default -> json.integers(key);
                });
    return Places.within(
        place,
        () ->
            frame(
                fields.only(
                    "hadamards",
                    "starts",
                    "ends",
                    "inputModes",
                    "modes",
                    "rings",
                    "zeros",
                    "resets",
                    "unknownPhases")));
  }

  private static Frame frame(Fields fields) {
    double[] starts = fields.take("starts", double[].class);
    double[] ends = fields.take("ends", double[].class);
    int[] inputModes = fields.take("inputModes", int[].class);
    int[] modes = fields.take("modes", int[].class);
    int[] rings = fields.take("rings", int[].class);
    if (starts.length != 9 * modes.length
        || ends.length != starts.length
        || inputModes.length != modes.length
        || rings.length % 2 != 0) {
      throw new IllegalArgumentException(
          "The lists of the frame do not fit. Give two modes and twice nine numbers for each qubit,"
              + " and two modes for each ring.");
    }
    FrameParts.Builder frame =
        FrameParts.builder(modes.length).hadamards(fields.take("hadamards", Integer.class));
    for (int qubit = 0; qubit < modes.length; qubit++) {
      frame
          .start(qubit, Arrays.copyOfRange(starts, 9 * qubit, 9 * qubit + 9), inputModes[qubit])
          .end(qubit, Arrays.copyOfRange(ends, 9 * qubit, 9 * qubit + 9), modes[qubit]);
    }
    IntStream.range(0, rings.length / 2)
        .forEach(ring -> frame.ring(rings[2 * ring], rings[2 * ring + 1]));
    Arrays.stream(fields.take("zeros", int[].class)).forEach(frame::needsZero);
    Arrays.stream(fields.take("resets", int[].class)).forEach(frame::reset);
    Arrays.stream(fields.take("unknownPhases", int[].class)).forEach(frame::unknownPhase);
    return frame.build(Frame.PLAIN);
  }

  static void write(JsonGenerator json, String key, FrameParts frame, int qubits)
      throws IOException {
    Supplier<IntStream> all = () -> IntStream.range(0, qubits);
    json.writeObjectFieldStart(key);
    json.writeNumberField("hadamards", frame.hadamards());
    CircuitJsonWriter.write(
        json, "starts", all.get().mapToObj(frame::start).flatMapToDouble(Arrays::stream).toArray());
    CircuitJsonWriter.write(
        json, "ends", all.get().mapToObj(frame::end).flatMapToDouble(Arrays::stream).toArray());
    CircuitJsonWriter.write(json, "inputModes", all.get().map(frame::inputMode));
    CircuitJsonWriter.write(json, "modes", all.get().map(frame::mode));
    CircuitJsonWriter.write(
        json,
        "rings",
        frame.rings().stream().flatMapToInt(ring -> IntStream.of(ring.first(), ring.last())));
    CircuitJsonWriter.write(json, "zeros", all.get().filter(frame::needsZero));
    CircuitJsonWriter.write(json, "resets", all.get().filter(frame::resets));
    CircuitJsonWriter.write(json, "unknownPhases", all.get().filter(frame::hasUnknownPhase));
    json.writeEndObject();
  }
}
