package org.nfnet.io.internal.qasm;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nfnet.io.internal.qasm.syntax.QasmParser;
import org.nfnet.io.internal.qubit.GateDefinition;
import org.nfnet.io.internal.qubit.Origin;
import org.nfnet.io.internal.qubit.Program;
import org.nfnet.io.internal.qubit.StandardGate;
import org.nfnet.io.internal.qubit.StandardGates;
import org.nfnet.io.internal.qubit.Unitary;
import org.nfnet.io.internal.qubit.Value;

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
    for (QasmParser.ModifierContext modifier : call.modifier()) {
      int number = modifier.sum() == null ? 1 : expressions.integer(modifier.sum(), scope);
      switch (modifier.kind.getText()) {
        case "inv" -> exponent = -exponent;
        case "pow" -> exponent *= number;
        default ->
            modified =
                controlled(name, modified, number, modifier.kind.getText().equals("negctrl"));
      }
    }
    List<QasmParser.SumContext> arguments = call.sum();
    List<QasmParser.OperandContext> operands =
        call.operands() == null ? List.of() : call.operands().operand();
    modified.checkCounts(name, arguments.size(), operands.size());
    int tokens = call.getStop().getTokenIndex() - call.getStart().getTokenIndex();
    return new GateCall(modified, exponent, arguments, operands, tokens, expressions);
  }

  private static GateDefinition controlled(
      String name, GateDefinition target, int controls, boolean onZero) {
    if (controls != 1
        || !(target instanceof StandardGate standard)
        || standard.qubitCount() != 1
        || !standard.phaseAgreed()) {
      throw new IllegalArgumentException(
          "This control on the gate "
              + name
              + " is not read. One control on a standard one-qubit gate other than U is; write out"
              + " any other.");
    }
    Unitary flip = (onZero ? Unitary.X : Unitary.I).tensor(Unitary.I);
    return new StandardGate(
        standard.parameterCount(),
        2,
        true,
        a -> flip.times(standard.matrix().apply(a).controlled()).times(flip));
  }

  double cost() {
    return tokens / TOKENS_PER_STEP + Math.max(1, Math.abs(power)) * gate.cost();
  }

  /** Expands the call inside a definition. */
  void expand(Scope scope, int[] qubits, boolean inverse, GateDefinition.Sink sink) {
    Value[] values = values(scope);
    for (int repeat = 0; repeat < Math.abs(power); repeat++) {
      gate.call(values, qubits, inverse != (power < 0), sink);
    }
  }

  /** Adds the call to a program. */
  void addTo(Program program, Scope scope, int[] qubits, Origin origin) {
    program.gate(gate, values(scope), qubits, power, origin);
  }

  private Value[] values(Scope scope) {
    Value[] values = new Value[arguments.size()];
    Arrays.setAll(values, i -> expressions.real(arguments.get(i), scope));
    return values;
  }
}
