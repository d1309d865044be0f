package org.nfnet.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Interaction;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.io.internal.text.Steps;

/** Writes a circuit with one gate or term on each line. */
public final class CircuitJsonWriter {
  private CircuitJsonWriter() {}

  public static void write(InteractingCircuit whole, Writer writer) throws IOException {
    DynamicCircuit circuit = whole.free();
    FrameParts frame = FrameParts.of(circuit.operationsAlone().frame());
    boolean isPlain = frame.isPlain();
    boolean isFirst =
        isPlain
            && circuit.bits() == 0
            && !circuit.isRandom()
            && circuit.instructions().stream().allMatch(Instruction.Apply.class::isInstance);
    try (JsonGenerator json =
        new JsonFactory()
            .createGenerator(writer)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      json.setPrettyPrinter(new LinePerGate());
      json.writeStartObject();
      json.writeStringField("format", CircuitJsonReader.FORMAT);
      json.writeNumberField("version", !whole.interactions().isEmpty() ? 3 : isFirst ? 1 : 2);
      json.writeNumberField("qubits", circuit.qubits());
      if (!isFirst) {
        json.writeNumberField("bits", circuit.bits());
      }
      if (circuit.readoutError() > 0) {
        json.writeNumberField("readout", circuit.readoutError());
      }
      if (!isPlain) {
        FrameJson.write(json, frame, circuit.qubits());
      }
      writeList(json, "gates", Steps.inOrder(whole));
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeList(JsonGenerator json, String key, List<?> steps) throws IOException {
    json.writeArrayFieldStart(key);
    for (Object step : steps) {
      json.writeStartObject();
      List<Integer> bits = new ArrayList<>();
      StringBuilder values = new StringBuilder();
      Object inner = step;
      while (inner instanceof Instruction.Conditional conditional) {
        bits.addAll(conditional.bits());
        values.append(conditional.values());
        inner = conditional.instruction();
      }
      writeFields(json, inner);
      if (step instanceof Instruction.Conditional) {
        json.writeObjectFieldStart("if");
        write(json, "bits", bits.stream().mapToInt(bit -> bit));
        json.writeStringField("equals", values.toString());
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeFields(JsonGenerator json, Object step) throws IOException {
    if (step instanceof Interaction interaction) {
      json.writeStringField("type", "interaction");
      write(json, "modes", IntStream.of(interaction.first(), interaction.second()));
      write(json, "params", new double[] {interaction.angle()});
    } else if (step instanceof Instruction.Apply apply && apply.operation() instanceof Gate gate) {
      json.writeStringField("type", gate.kind().toString());
      write(json, "modes", IntStream.of(gate.first(), gate.second()));
      write(json, "params", gate.parameters());
    } else if (step instanceof Instruction.Apply apply
        && apply.operation() instanceof Evolution evolution) {
      json.writeStringField("type", "evolution");
      json.writeNumberField("time", evolution.time());
      writeList(json, "terms", evolution.terms().stream().map(Instruction.Apply::new).toList());
    } else if (step instanceof Instruction.Measure measure) {
      writeOnQubit(json, "measure", measure.qubit());
      if (measure.bit().isPresent()) {
        json.writeNumberField("bit", measure.bit().getAsInt());
      }
      if (measure.strength() < 1) {
        json.writeNumberField("strength", measure.strength());
      }
    } else if (step instanceof Instruction.Read read) {
      writeOnQubit(json, "read", read.qubit());
      json.writeNumberField("bit", read.bit());
    } else if (step instanceof Instruction.Reset reset) {
      writeOnQubit(json, "reset", reset.qubit());
    } else if (step instanceof Instruction.Pauli pauli) {
      writeOnQubit(json, String.valueOf(Character.toLowerCase(pauli.letter())), pauli.qubit());
    } else if (step instanceof Instruction.Noise noise) {
      writeOnQubit(json, noise.channel().toString(), noise.qubit());
      json.writeNumberField("probability", noise.probability());
    } else if (step instanceof Instruction.Tick) {
      json.writeStringField("type", "tick");
    } else {
      throw new IllegalArgumentException(
          "A circuit file cannot hold a mixture, as noise over OpenQASM gives. Keep the file and"
              + " the noise model apart.");
    }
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
