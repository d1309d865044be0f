package org.nfnet.io.internal.qasm;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.search.Checked;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.form.internal.Ring;
import org.nfnet.form.internal.So4;

/** Writes OpenQASM 3 whose two-qubit gates join neighbours on the chain. */
public final class QasmWriter {
  private static final String HEADER =
      """
      OPENQASM 3.0;
      include "stdgates.inc";
      gate rxx(t) a, b { h a; h b; cx a, b; rz(t) b; cx a, b; h a; h b; }
      gate ryy(t) a, b { sdg a; sdg b; rxx(t) a, b; s a; s b; }
      gate rzz(t) a, b { cx a, b; rz(t) b; cx a, b; }
      gate fswap a, b { cz a, b; swap a, b; }
      """;

  private final PrintWriter out;
  private final FrameParts frame;

  /** The qubit that holds each mode. */
  private final int[] qubits;

  private QasmWriter(PrintWriter out, FrameParts frame, int count) {
    this.out = out;
    this.frame = frame;
    qubits = new int[count];
    IntStream.range(0, count).forEach(qubit -> qubits[frame.inputMode(qubit)] = qubit);
  }

  /**
   * Writes the last phases that the import left out, if they are given; otherwise remarks say where
   * they are missing.
   */
  public static void write(StepList circuit, List<Checked.LastPhase> omitted, Writer writer)
      throws IOException {
    if (circuit.readoutError() > 0) {
      throw refusal("an error of reading");
    }
    PrintWriter out = new PrintWriter(writer);
    new QasmWriter(out, FrameParts.of(circuit.frame()), circuit.qubits()).write(circuit, omitted);
    if (out.checkError()) {
      throw new IOException("the circuit was not written whole");
    }
  }

  private static IllegalArgumentException refusal(String what) {
    return new IllegalArgumentException(
        "The circuit has " + what + ", which OpenQASM cannot hold. Write it as JSON.");
  }

  private void write(StepList circuit, List<Checked.LastPhase> omitted) {
    out.print(
        HEADER
            + "qubit["
            + qubits.length
            + "] q;\n"
            + (circuit.bits() > 0 ? "bit[" + circuit.bits() + "] c;\n" : ""));
    for (int qubit = 0; qubit < qubits.length; qubit++) {
      if (frame.needsZero(qubit) || frame.resets(qubit)) {
        line((frame.resets(qubit) ? "reset" : "// This has to start as 0:") + " q[" + qubit + "]");
      }
      rotate(frame.start(qubit), qubit);
    }
    circuit.steps().forEach(this::step);
    IntStream.range(0, frame.hadamards()).forEach(mode -> gate("h", mode));
    int[] modes = IntStream.range(0, qubits.length).map(frame::inputMode).toArray();
    for (int qubit = 0; qubit < qubits.length; qubit++) {
      int holder = qubits[frame.mode(qubit)];
      if (holder != qubit) {
        line("swap q[" + qubit + "], q[" + holder + "]");
        modes[holder] = modes[qubit];
        qubits[modes[holder]] = holder;
      }
      rotate(frame.end(qubit), qubit);
      if (frame.hasUnknownPhase(qubit) && omitted.isEmpty()) {
        line("// A last diagonal gate is left out on q[" + qubit + "]");
      }
    }
    omitted.forEach(
        phase ->
            line("rzz(" + phase.angle() + ") q[" + phase.first() + "], q[" + phase.second() + "]"));
    for (Step step : circuit.steps()) {
      if (step instanceof Step.Read read) {
        line("c[" + read.bit() + "] = measure q[" + read.qubit() + "]");
      }
    }
  }

  private void step(Step step) {
    if (step instanceof Step.Interact interaction) {
      gate("cp(" + -interaction.angle() + ")", interaction.first(), interaction.second());
    } else if (step instanceof Step.Free free) {
      if (!(free.operation() instanceof Gate gate)) {
        throw refusal("a continuous evolution");
      }
      gate(gate);
    } else if (step instanceof Step.Measure measure) {
      if (measure.strength() < 1) {
        throw refusal("a weak measurement");
      }
      gate(
          measure.bit() != Step.NONE ? "c[" + measure.bit() + "] = measure" : "measure",
          measure.mode());
    } else if (step instanceof Step.Reset reset) {
      gate("reset", reset.mode());
    } else if (step instanceof Step.Pauli pauli) {
      gate(String.valueOf(Character.toLowerCase(pauli.letter())), pauli.mode());
    } else if (step instanceof Step.Conditional when) {
      for (int i = 0; i < when.bits().size(); i++) {
        out.print(
            "if ("
                + (when.values().charAt(i) == '1' ? "c[" : "!c[")
                + when.bits().get(i)
                + "]) {\n");
      }
      step(when.step());
      out.print("}\n".repeat(when.bits().size()));
    } else if (step instanceof Step.Tick) {
      line("barrier q");
    } else if (!(step instanceof Step.Read)) {
      throw refusal("noise");
    }
  }

  /**
   * Fermionic swaps bring the modes together. The even and the odd block then each take three Euler
   * angles.
   */
  private void gate(Gate gate) {
    double[] g = So4.lowerFirst(KernelForm.generator(gate), gate.first() < gate.second());
    int low = Math.min(gate.first(), gate.second());
    int high = Math.max(gate.first(), gate.second());
    boolean isCoupled = Arrays.stream(g, 0, 4).anyMatch(entry -> entry != 0);
    int partner = !isCoupled || frame.rings().contains(new Ring(low, high)) ? high : low + 1;
    IntStream.range(0, high - partner).forEach(k -> gate("fswap", high - k - 1, high - k));
    double[] even = euler(-g[1] - g[2], g[0] - g[3], -g[4] - g[5]);
    double[] odd = euler(g[1] - g[2], g[0] + g[3], g[5] - g[4]);
    for (int k = 0; k < 3; k++) {
      if (k == 1) {
        rotation("rxx", (even[k] + odd[k]) / 2, low, partner);
        rotation("ryy", (odd[k] - even[k]) / 2, low, partner);
      } else {
        rotation("rz", (even[k] + odd[k]) / 2, low);
        rotation("rz", (even[k] - odd[k]) / 2, partner);
      }
    }
    IntStream.range(partner, high).forEach(mode -> gate("fswap", mode, mode + 1));
  }

  /**
   * The angles of rotations about Z, X and Z that give exp(-i (x, y, z) · σ / 2), with its sign.
   */
  private static double[] euler(double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    double sinc = length == 0 ? 0 : Math.sin(length / 2) / length;
    double sum = Math.atan2(sinc * z, Math.cos(length / 2));
    double difference = x == 0 && y == 0 ? 0 : Math.atan2(sinc * y, sinc * x);
    return new double[] {
      sum - difference,
      2 * Math.atan2(Math.abs(sinc) * Math.hypot(x, y), Math.hypot(Math.cos(length / 2), sinc * z)),
      sum + difference
    };
  }

  /**
   * A rotation of the Bloch vector about Z, Y and Z. The sum or the difference of the outer angles
   * is well defined.
   */
  private void rotate(double[] m, int qubit) {
    double last = Math.atan2(m[5], m[2]);
    double first =
        m[8] >= 0
            ? Math.atan2(m[3] - m[1], m[0] + m[4]) - last
            : last - Math.atan2(-m[3] - m[1], m[4] - m[0]);
    double[] angles = {first, Math.atan2(Math.hypot(m[2], m[5]), m[8]), last};
    IntStream.range(0, 3)
        .filter(k -> angles[k] != 0)
        .forEach(k -> line((k == 1 ? "ry(" : "rz(") + angles[k] + ") q[" + qubit + "]"));
  }

  private void rotation(String name, double angle, int... modes) {
    if (angle != 0) {
      gate(name + "(" + angle + ")", modes);
    }
  }

  private void gate(String name, int... modes) {
    line(
        name
            + Arrays.stream(modes)
                .mapToObj(mode -> " q[" + qubits[mode] + "]")
                .collect(Collectors.joining(",")));
  }

  private void line(String statement) {
    out.print(statement + ";\n");
  }
}
