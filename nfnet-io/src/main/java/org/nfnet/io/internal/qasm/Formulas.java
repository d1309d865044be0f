package org.nfnet.io.internal.qasm;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/**
 * Angles as formulas of a list of inputs, such as {@code 2 * inputs[0] + pi}. All numbers in them
 * are real.
 */
public final class Formulas {
  private static final Pattern BARE = Pattern.compile("inputs\\[(\\d{1,9})]");

  private final List<Value> inputs;
  private final Expressions expressions = new Expressions();
  private @Nullable Scope scope;

  public Formulas(List<Value> inputs) {
    this.inputs = inputs;
    expressions.useVersion2();
  }

  /**
   * Parses a formula once, for any values of the inputs. Most are one input alone, which needs no
   * tree.
   */
  public static Function<Formulas, Value> parse(String text) {
    QasmParser.SumContext tree = QasmSyntax.expression(text);
    Matcher bare = BARE.matcher(text);
    int number = bare.matches() ? Integer.parseInt(bare.group(1)) : Integer.MAX_VALUE;
    return values ->
        number < values.inputs.size()
            ? values.inputs.get(number)
            : values.expressions.real(tree, values.scope());
  }

  private Scope scope() {
    if (scope == null) {
      scope = Scope.global();
      for (int k = 0; k < inputs.size(); k++) {
        scope.define("inputs[" + k + "]", inputs.get(k));
      }
    }
    return scope;
  }
}
