package org.nfnet.io.internal.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.runtime.tree.Trees;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.compiler.internal.qubit.GateDefinition;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.io.internal.qasm.syntax.QasmParser;
import org.nfnet.io.internal.text.Places;

/**
 * A gate that the file defines. Its calls bind to earlier gates, so it cannot call itself.
 *
 * @param places for each call of the body, which of this gate's qubits it acts on
 */
record DefinedGate(
    List<String> parameters,
    int qubitCount,
    Scope global,
    List<GateCall> body,
    List<int[]> places,
    double cost,
    int depth,
    boolean phaseAgreed)
    implements GateDefinition {

  static DefinedGate of(
      QasmParser.DefinitionContext definition,
      Map<String, GateDefinition> earlier,
      Expressions expressions,
      Scope global) {
    List<String> parameters = names(definition.parameters);
    Map<String, Integer> placeOf = new HashMap<>();
    names(definition.qubits).forEach(qubit -> placeOf.put(qubit, placeOf.size()));
    List<GateCall> body = new ArrayList<>();
    List<int[]> places = new ArrayList<>();
    for (QasmParser.CallContext statement : definition.call()) {
      GateCall call =
          Places.within(
              "in its " + QasmSyntax.origin(statement),
              () -> {
                checkModifiers(statement, parameters);
                return GateCall.of(statement, earlier, expressions, global);
              });
      body.add(call);
      places.add(
          call.operands().stream()
              .mapToInt(operand -> place(operand.getText(), placeOf))
              .toArray());
    }
    double cost = 1 + parameters.size() + body.stream().mapToDouble(GateCall::cost).sum();
    int below = body.stream().mapToInt(call -> call.gate().depth()).max().orElse(0);
    return new DefinedGate(
        parameters,
        placeOf.size(),
        global,
        body,
        places,
        cost,
        Limits.NESTING.check(1L + below),
        body.stream().allMatch(call -> call.gate().phaseAgreed()));
  }

  private static List<String> names(QasmParser.@Nullable NamesContext list) {
    List<String> names =
        list == null ? List.of() : list.NAME().stream().map(TerminalNode::getText).toList();
    if (Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException(
          "A name stands twice in " + Checks.quote(names) + ". Rename one.");
    }
    return names;
  }

  /** Modifiers are evaluated once, when a parameter would pass for a constant of the same name. */
  private static void checkModifiers(QasmParser.CallContext statement, List<String> parameters) {
    for (QasmParser.ModifierContext modifier : statement.modifier()) {
      if (Trees.findAllTokenNodes(modifier, QasmParser.NAME).stream()
          .anyMatch(name -> parameters.contains(name.getText()))) {
        throw new IllegalArgumentException(
            Checks.quote(modifier.getText())
                + " depends on a parameter of the gate. Give the modifier a constant.");
      }
    }
  }

  private static int place(String operand, Map<String, Integer> qubits) {
    Integer place = qubits.get(operand);
    if (place == null) {
      throw new IllegalArgumentException(
          Checks.quote(operand)
              + " is not a qubit of this definition. Use one of "
              + Checks.quote(qubits.keySet())
              + ".");
    }
    return place;
  }

  @Override
  public int parameterCount() {
    return parameters.size();
  }

  @Override
  public void expand(Value[] arguments, int[] qubits, boolean inverse, Sink sink) {
    Scope scope = global.inner();
    for (int i = 0; i < arguments.length; i++) {
      scope.define(parameters.get(i), arguments[i]);
    }
    for (int step = 0; step < body.size(); step++) {
      int i = inverse ? body.size() - 1 - step : step;
      body.get(i)
          .expand(
              scope,
              Arrays.stream(places.get(i)).map(place -> qubits[place]).toArray(),
              inverse,
              sink);
    }
  }
}
