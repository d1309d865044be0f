package org.nfnet.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.form.internal.FrameParts;

/** Writes a circuit with one gate or term on each line. */
public final class CircuitJsonWriter {
  private CircuitJsonWriter() {}

  public static void write(StepList circuit, Writer writer) throws IOException {
    StepList complete = circuit.complete();
    boolean hasTwoReadings = !complete.frame().equals(circuit.frame());
    int version = hasTwoReadings ? 4 : version(circuit);
    boolean hasBits = version != 1 && (version != 3 || !holdsOnlyGates(circuit));
    try (JsonGenerator json =
        new JsonFactory()
            .createGenerator(writer)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      json.setPrettyPrinter(new LinePerGate());
      json.writeStartObject();
      json.writeStringField("format", CircuitJsonReader.FORMAT);
      json.writeNumberField("version", version);
      json.writeNumberField("qubits", circuit.qubits());
      if (hasBits) {
        json.writeNumberField("bits", circuit.bits());
      }
      if (circuit.readoutError() > 0) {
        json.writeNumberField("readout", circuit.readoutError());
      }
      writeReading(json, "frame", "gates", circuit);
      if (hasTwoReadings) {
        writeReading(json, "completeFrame", "completeGates", complete);
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** The lowest version that can hold the steps. */
  private static int version(StepList circuit) {
    boolean interacts = circuit.has(Trait.INTERACTIONS);
    if (circuit.steps().stream().anyMatch(CircuitJsonWriter::isNewInVersion4)
        || (interacts && (circuit.isRandom() || circuit.has(Trait.CONDITIONS)))) {
      return 4;
    }
    return interacts ? 3 : holdsOnlyGates(circuit) ? 1 : 2;
  }

  private static boolean isNewInVersion4(Step step) {
    return step instanceof Step.Mixture
        || step instanceof Step.QubitGate
        || (step instanceof Step.Conditional when && isNewInVersion4(when.step()));
  }

  private static boolean holdsOnlyGates(StepList circuit) {
    return circuit.frame().equals(Frame.PLAIN)
        && circuit.bits() == 0
        && !circuit.isRandom()
        && circuit.steps().stream()
            .allMatch(step -> step instanceof Step.Free || step instanceof Step.Interact);
  }

  private static void writeReading(
      JsonGenerator json, String frameKey, String gatesKey, StepList circuit) throws IOException {
    if (!circuit.frame().equals(Frame.PLAIN)) {
      FrameJson.write(json, frameKey, FrameParts.of(circuit.frame()), circuit.qubits());
    }
    json.writeFieldName(gatesKey);
    writeList(json, circuit.steps());
  }

  private static void writeList(JsonGenerator json, List<? extends Step> steps) throws IOException {
    json.writeStartArray();
    for (Step step : steps) {
      json.writeStartObject();
      List<Integer> bits = new ArrayList<>();
      StringBuilder values = new StringBuilder();
      Step inner = step;
      while (inner instanceof Step.Conditional when) {
        bits.addAll(when.bits());
        values.append(when.values());
        inner = when.step();
      }
      writeFields(json, inner);
      if (step instanceof Step.Conditional) {
        json.writeObjectFieldStart("if");
        write(json, "bits", bits.stream().mapToInt(bit -> bit));
        json.writeStringField("equals", values.toString());
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeFields(JsonGenerator json, Step step) throws IOException {
    if (step instanceof Step.Interact one) {
      writeOnPair(json, "interaction", one.first(), one.second(), one.angle());
    } else if (step instanceof Step.Free free && free.operation() instanceof Gate gate) {
      writeOnPair(json, gate.kind().toString(), gate.first(), gate.second(), gate.parameters());
    } else if (step instanceof Step.Free evolution) {
      json.writeStringField("type", "evolution");
      json.writeNumberField("time", evolution.time());
      json.writeFieldName("terms");
      writeList(json, evolution.operation().terms().stream().map(Step.Free::new).toList());
    } else if (step instanceof Step.QubitGate gate) {
      writeOnPair(
          json,
          "unitary",
          gate.first(),
          gate.second(),
          gate.parts().stream().mapToDouble(part -> part).toArray());
    } else if (step instanceof Step.Measure measure) {
      writeOnQubit(json, "measure", measure.mode());
      if (measure.bit() != Step.NONE) {
        json.writeNumberField("bit", measure.bit());
      }
      if (measure.strength() < 1) {
        json.writeNumberField("strength", measure.strength());
      }
    } else if (step instanceof Step.Read read) {
      writeOnQubit(json, "read", read.qubit());
      json.writeNumberField("bit", read.bit());
    } else if (step instanceof Step.Reset reset) {
      writeOnQubit(json, "reset", reset.mode());
    } else if (step instanceof Step.Pauli pauli) {
      writeOnQubit(json, String.valueOf(Character.toLowerCase(pauli.letter())), pauli.mode());
    } else if (step instanceof Step.Noise noise) {
      writeOnQubit(json, noise.channel().toString(), noise.mode());
      json.writeNumberField("probability", noise.rate().value());
    } else if (step instanceof Step.Mixture mixture) {
      writeMixture(json, mixture);
    } else if (step instanceof Step.Tick) {
      json.writeStringField("type", "tick");
    } else {
      throw step.unknown();
    }
  }

  private static void writeMixture(JsonGenerator json, Step.Mixture mixture) throws IOException {
    json.writeStringField("type", "mixture");
    json.writeArrayFieldStart("errors");
    for (Step.Errors errors : mixture.errors()) {
      json.writeStartObject();
      json.writeNumberField("probability", errors.rate().value());
      json.writeNumberField("share", errors.share());
      json.writeArrayFieldStart("branches");
      for (List<Step> branch : errors.branches()) {
        writeList(json, branch);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeOnPair(
      JsonGenerator json, String type, int first, int second, double... parameters)
      throws IOException {
    json.writeStringField("type", type);
    write(json, "modes", IntStream.of(first, second));
    write(json, "params", parameters);
  }

  private static void writeOnQubit(JsonGenerator json, String type, int qubit) throws IOException {
    json.writeStringField("type", type);
    json.writeNumberField("qubit", qubit);
  }

  static void write(JsonGenerator json, String key, IntStream numbers) throws IOException {
    int[] all = numbers.toArray();
    json.writeFieldName(key);
    json.writeArray(all, 0, all.length);
  }

  static void write(JsonGenerator json, String key, double[] numbers) throws IOException {
    json.writeFieldName(key);
    json.writeArray(numbers, 0, numbers.length);
  }

  private static final class LinePerGate extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      json.writeRaw(json.getOutputContext().getParent().inArray() ? "\n  {" : "{");
    }
  }
}
