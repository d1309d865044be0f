package org.nfnet.io.internal.qasm;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.nfnet.check.internal.Checks;
import org.nfnet.io.internal.matchgate.Unitary;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/** A call of a gate, with its modifiers applied and its arguments still to be evaluated. */
final class GateCall {
  /** Evaluating this many tokens takes about as long as one matrix. */
  private static final double TOKENS_PER_STEP = 16;

  private final String name;
  private final GateDefinition gate;
  private final List<QasmParser.SumContext> arguments;
  private final List<QasmParser.OperandContext> operands;
  private final Expressions expressions;
  private final int tokens;
  private final double power;

  GateCall(
      QasmParser.CallContext call, Map<String, GateDefinition> defined, Expressions expressions) {
    this.expressions = expressions;
    name = call.NAME().getText();
    arguments = call.sum();
    operands = call.operands() == null ? List.of() : call.operands().operand();
    tokens = call.getStop().getTokenIndex() - call.getStart().getTokenIndex();
    GateDefinition modified = lookUp(defined);
    double exponent = 1;
    for (QasmParser.ModifierContext modifier : call.modifier()) {
      int number = modifier.sum() == null ? 1 : expressions.integer(modifier.sum(), Map.of());
      switch (modifier.kind.getText()) {
        case "inv" -> exponent = -exponent;
        case "pow" -> exponent *= number;
        default ->
            modified = controlled(modified, number, modifier.kind.getText().equals("negctrl"));
      }
    }
    gate = modified;
    power = exponent;
    if (arguments.size() != gate.parameterCount() || operands.size() != gate.qubitCount()) {
      throw new IllegalArgumentException(
          "The gate "
              + name
              + " has "
              + arguments.size()
              + " parameters and "
              + operands.size()
              + " qubits here. Give it "
              + gate.parameterCount()
              + " and "
              + gate.qubitCount()
              + ".");
    }
  }

  /** The file's own definition wins: exporters reuse standard names for other bodies. */
  private GateDefinition lookUp(Map<String, GateDefinition> defined) {
    GateDefinition found = defined.getOrDefault(name, StandardGates.named(name));
    if (found == null) {
      throw new IllegalArgumentException(
          StandardGates.TOO_WIDE.contains(name)
              ? "The gate "
                  + name
                  + " acts on three or more qubits and is not free-fermion. Use a general simulator"
                  + " for this circuit."
              : "The gate "
                  + Checks.quote(name)
                  + " is unknown. Define it with a gate statement before its first use; names are"
                  + " case-sensitive.");
    }
    return found;
  }

  private GateDefinition controlled(GateDefinition target, int controls, boolean onZero) {
    if (controls != 1
        || !(target instanceof StandardGates.Standard standard)
        || standard.qubitCount() != 1
        || !standard.phaseAgreed()) {
      throw new IllegalArgumentException(
          "This control on the gate "
              + name
              + " is not read. One control on a standard one-qubit gate other than U is; write out"
              + " any other.");
    }
    Unitary flip = (onZero ? Unitary.X : Unitary.I).tensor(Unitary.I);
    return new StandardGates.Standard(
        standard.parameterCount(),
        2,
        true,
        a -> flip.times(standard.matrix().apply(a).controlled()).times(flip));
  }

  List<QasmParser.OperandContext> operands() {
    return operands;
  }

  double cost() {
    return tokens / TOKENS_PER_STEP + Math.max(1, Math.abs(power)) * gate.cost();
  }

  int depth() {
    return gate.depth();
  }

  /** Expands the call on these qubits, inside a definition whose parameters have these values. */
  void expand(Map<String, Double> parameters, int[] qubits, GateDefinition.Sink sink) {
    if (qubits.length == 2
        ? qubits[0] == qubits[1]
        : qubits.length > 2 && Arrays.stream(qubits).distinct().count() < qubits.length) {
      throw new IllegalArgumentException(
          "The gate " + name + " gets one qubit twice. Give different qubits.");
    }
    double[] values = new double[arguments.size()];
    Arrays.setAll(values, i -> expressions.real(arguments.get(i), parameters));
    for (int repeat = 0; repeat < Math.abs(power); repeat++) {
      if (power > 0) {
        gate.expand(values, qubits, sink);
      } else {
        Deque<Runnable> reversed = new ArrayDeque<>();
        gate.expand(
            values,
            qubits,
            (matrix, targets) -> reversed.push(() -> sink.accept(matrix.adjoint(), targets)));
        reversed.forEach(Runnable::run);
      }
    }
  }
}
