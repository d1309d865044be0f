package org.nfnet.io.internal.qasm;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/**
 * Angles as formulas of a list of inputs, such as {@code 2 * inputs[0] + pi}. All numbers in them
 * are real.
 */
public final class Formulas {
  private final Expressions expressions = new Expressions();
  private final Scope scope = Scope.global();

  public Formulas(List<Value> inputs) {
    expressions.useVersion2();
    IntStream.range(0, inputs.size())
        .forEach(k -> scope.define("inputs[" + k + "]", inputs.get(k)));
  }

  /** Parses a formula once, for any values of the inputs. */
  public static Function<Formulas, Value> parse(String text) {
    QasmParser.SumContext tree = QasmSyntax.expression(text);
    return values -> values.expressions.real(tree, values.scope);
  }
}
