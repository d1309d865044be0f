package org.nfnet.io.internal.qasm;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nfnet.check.internal.Limits;
import org.nfnet.compiler.internal.qubit.GateDefinition;
import org.nfnet.compiler.internal.qubit.ModifiedGate;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.Program;
import org.nfnet.compiler.internal.qubit.StandardGates;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/**
 * A call of a gate, with its modifiers applied and its arguments still to be evaluated.
 *
 * @param power how often the gate acts; if negative, its inverse
 */
record GateCall(
    GateDefinition gate,
    double power,
    List<QasmParser.SumContext> arguments,
    List<QasmParser.OperandContext> operands,
    int tokens,
    Origin origin,
    Expressions expressions) {
  /** Evaluating this many tokens takes about as long as one matrix. */
  private static final double TOKENS_PER_STEP = 16;

  static GateCall of(
      QasmParser.CallContext call,
      Map<String, GateDefinition> defined,
      Expressions expressions,
      Scope scope) {
    String name = call.NAME().getText();
    // The file's own definition wins: exporters reuse standard names for other bodies.
    GateDefinition modified =
        Objects.requireNonNullElseGet(defined.get(name), () -> StandardGates.named(name));
    double exponent = 1;
    // The last modifier acts first. Whole powers commute with controls, but not with roots.
    for (int i = call.modifier().size() - 1; i >= 0; i--) {
      QasmParser.ModifierContext modifier = call.modifier(i);
      String kind = modifier.kind.getText();
      double number =
          kind.equals("inv")
              ? -1
              : modifier.sum() == null ? 1 : expressions.constant(modifier.sum(), scope);
      if (kind.endsWith("ctrl")) {
        modified = controlled(name, modified, number, kind.equals("ctrl") ? 1 : 0);
      } else if (number == Math.rint(number)) {
        exponent *= number;
      } else {
        checkWholeMatrix(name, modified, "a power that is not whole", modified.qubitCount());
        modified =
            ModifiedGate.power(
                exponent == 1 ? modified : ModifiedGate.power(modified, exponent), number);
        exponent = 1;
      }
      Limits.NESTING.check(modified.depth());
    }
    List<QasmParser.SumContext> arguments = call.sum();
    List<QasmParser.OperandContext> operands =
        call.operands() == null ? List.of() : call.operands().operand();
    modified.checkCounts(name, arguments.size(), operands.size());
    int tokens = call.getStop().getTokenIndex() - call.getStart().getTokenIndex();
    return new GateCall(
        modified, exponent, arguments, operands, tokens, QasmSyntax.origin(call), expressions);
  }

  private static GateDefinition controlled(
      String name, GateDefinition target, double controls, int bit) {
    if (controls < 1 || controls != Math.rint(controls)) {
      throw new IllegalArgumentException(
          "The number of controls is " + controls + ". Give a whole number from 1 up.");
    }
    checkWholeMatrix(name, target, "a control", target.qubitCount() + controls);
    GateDefinition once = ModifiedGate.controlled(target, bit);
    return controls == 1 ? once : ModifiedGate.controlled(once, bit);
  }

  private static void checkWholeMatrix(
      String name, GateDefinition gate, String modifier, double qubits) {
    if (qubits > 2) {
      throw new IllegalArgumentException(
          "With "
              + modifier
              + ", the gate "
              + name
              + " is one matrix on three or more qubits, which is not read. Write it as gates on"
              + " one or two.");
    }
    if (!gate.phaseAgreed()) {
      throw new IllegalArgumentException(
          "With "
              + modifier
              + ", the global phase of the gate "
              + name
              + " matters, and tools disagree on that of U, u2 and u3. Write it with rz, ry and"
              + " gphase.");
    }
  }

  double cost() {
    return tokens / TOKENS_PER_STEP + Math.max(1, Math.abs(power)) * gate.cost();
  }

  /** Expands the call inside a definition. */
  void expand(Scope scope, int[] qubits, boolean inverse, GateDefinition.Sink sink) {
    Value[] values = values(scope);
    for (int repeat = 0; repeat < Math.abs(power); repeat++) {
      sink.comesFrom(origin);
      gate.call(values, qubits, inverse != (power < 0), sink);
    }
  }

  /** Adds the call to a program. */
  void addTo(Program program, Scope scope, int[] qubits) {
    program.gate(gate, values(scope), qubits, power, origin);
  }

  private Value[] values(Scope scope) {
    Value[] values = new Value[arguments.size()];
    Arrays.setAll(values, i -> expressions.real(arguments.get(i), scope));
    return values;
  }
}
