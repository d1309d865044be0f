package org.nfnet.io.internal.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.io.internal.matchgate.QubitCircuit;
import org.nfnet.io.internal.matchgate.QubitGate;
import org.nfnet.io.internal.qasm.syntax.QasmParser;
import org.nfnet.io.internal.text.Places;

/** Carries out the statements of an OpenQASM file, collecting its gates and measurements. */
public final class QasmReader {
  private static final Set<String> LIBRARIES = Set.of("qelib1.inc", "stdgates.inc");
  private static final int BYTES_PER_STEP = 300;

  private final Expressions expressions = new Expressions();
  private final Registers qubits = new Registers("qubits", expressions);
  private final Registers bits = new Registers("bits", expressions);
  private final Map<String, GateDefinition> defined = new HashMap<>();
  private final List<QubitGate> gates = new ArrayList<>();
  private final BitSet measured = new BitSet();
  private boolean started;
  private double steps;

  private QasmReader() {}

  public static QubitCircuit read(String text) {
    QasmReader reader = new QasmReader();
    QasmSyntax.forEachStatement(
        text,
        statement -> {
          try {
            reader.carryOut(statement);
          } catch (IllegalArgumentException e) {
            throw Places.located("line " + statement.getStart().getLine(), e);
          }
        });
    if (reader.qubits.size() == 0) {
      throw new IllegalArgumentException("The file has no qubits. Declare them, as in qreg q[4];");
    }
    return new QubitCircuit(reader.qubits.size(), reader.gates, reader.measured);
  }

  private void carryOut(QasmParser.StatementContext statement) {
    if (statement instanceof QasmParser.ApplicationContext application) {
      apply(application.call());
    } else if (statement instanceof QasmParser.HeaderContext header) {
      readVersion(header.version.getText());
    } else if (statement instanceof QasmParser.IncludeContext include) {
      checkLibrary(include.STRING().getText());
    } else if (statement instanceof QasmParser.DeclarationContext declaration) {
      (declaration.kind.getText().startsWith("q") ? qubits : bits)
          .declare(declaration.NAME().getText(), declaration.designator());
    } else if (statement instanceof QasmParser.ConstantContext constant) {
      expressions.define(
          constant.NAME().getText(), constant.sum(), !constant.type.getText().equals("float"));
    } else if (statement instanceof QasmParser.DefinitionContext definition) {
      define(definition);
    } else if (statement instanceof QasmParser.MeasurementContext measurement) {
      measure(measurement);
    } else if (statement instanceof QasmParser.OpaqueContext opaque) {
      throw new IllegalArgumentException(
          "The opaque gate "
              + opaque.NAME().getText()
              + " has no matrix. Define it with a gate statement, or remove it.");
    } else if (statement instanceof QasmParser.UnsupportedContext) {
      throw new IllegalArgumentException(
          Checks.quote(statement.getText())
              + " is not supported. Give a circuit of gates and final measurements, with loops"
              + " written out and parameters bound.");
    }
    started = true;
  }

  private void readVersion(String version) {
    if (started) {
      throw new IllegalArgumentException(
          "OPENQASM stands after other statements. Keep one program in a file, with this line"
              + " first.");
    }
    if (!version.matches("[23](\\.\\d+)?")) {
      throw new IllegalArgumentException(
          "The version is " + Checks.quote(version) + ". Give OpenQASM 2 or 3.");
    }
    if (version.startsWith("2")) {
      expressions.useVersion2();
    }
  }

  private static void checkLibrary(String quoted) {
    String name = quoted.substring(1, quoted.length() - 1);
    if (!LIBRARIES.contains(name)) {
      throw new IllegalArgumentException(
          "The included file "
              + Checks.quote(name)
              + " is not read. Only qelib1.inc and stdgates.inc are known; paste other definitions"
              + " in.");
    }
  }

  private void define(QasmParser.DefinitionContext definition) {
    String name = definition.NAME().getText();
    if (defined.put(name, new DefinedGate(definition, defined, expressions)) != null) {
      throw new IllegalArgumentException(
          "The gate " + Checks.quote(name) + " is defined twice. Rename one.");
    }
  }

  private void measure(QasmParser.MeasurementContext measurement) {
    int[] source = qubits.resolve(measurement.source);
    spend(source.length);
    if (measurement.NAME() != null) {
      bits.declare(measurement.NAME().getText(), measurement.designator());
    } else if (measurement.target != null
        && bits.resolve(measurement.target).length != source.length) {
      throw new IllegalArgumentException(
          "The measurement has "
              + source.length
              + " qubits and another number of bits. Give one bit for each qubit.");
    }
    Arrays.stream(source).forEach(measured::set);
  }

  /** A whole register as an operand repeats the gate for each of its qubits. */
  private void apply(QasmParser.CallContext statement) {
    GateCall call = new GateCall(statement, defined, expressions);
    List<int[]> operands = new ArrayList<>();
    int repeats = 1;
    for (QasmParser.OperandContext operand : call.operands()) {
      int[] members = qubits.resolve(operand);
      if (members.length > 1 && repeats > 1 && members.length != repeats) {
        throw new IllegalArgumentException(
            "The registers of one gate have "
                + repeats
                + " and "
                + members.length
                + " qubits. Give registers of one size.");
      }
      repeats = Math.max(repeats, members.length);
      operands.add(members);
    }
    spend(repeats * call.cost());
    int line = statement.getStart().getLine();
    String source = QasmSyntax.source(statement);
    for (int repeat = 0; repeat < repeats; repeat++) {
      int[] targets = new int[operands.size()];
      for (int i = 0; i < targets.length; i++) {
        targets[i] = operands.get(i)[Math.min(repeat, operands.get(i).length - 1)];
        if (measured.get(targets[i])) {
          throw new IllegalArgumentException(
              Checks.quote(source)
                  + " acts on a qubit that has been measured. Move all measurements to the end.");
        }
      }
      call.expand(
          Map.of(),
          targets,
          (matrix, on) -> gates.add(new QubitGate(matrix, on[0], on[on.length - 1], line, source)));
    }
  }

  private void spend(double cost) {
    steps += cost;
    Limits.QASM_EXPANSION.check((long) steps);
    Memory.requireHeap("Expanding the gates", steps * BYTES_PER_STEP);
  }
}
