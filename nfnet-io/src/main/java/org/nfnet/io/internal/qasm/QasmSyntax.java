package org.nfnet.io.internal.qasm;

import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.RuntimeMetaData;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.io.internal.qasm.syntax.QasmLexer;
import org.nfnet.io.internal.qasm.syntax.QasmParser;
import org.nfnet.io.internal.text.Places;

/** Runs the generated parser one statement at a time, so no tree of the whole file is held. */
final class QasmSyntax {
  /** The grammar rules that one pair of brackets passes through. */
  private static final int RULES_PER_LEVEL = 4;

  static final String SUPPORTED =
      "Give gates, measurements, resets, conditions on bits and loops with constant bounds.";

  private QasmSyntax() {}

  private static QasmParser parser(String text) {
    if (RuntimeMetaData.getRuntimeVersion().matches("4\\.\\d(\\..*)?")) {
      throw new IllegalArgumentException(
          "OpenQASM needs ANTLR 4.10 or later, but the class path has "
              + RuntimeMetaData.getRuntimeVersion()
              + ", as Spark 3.5 does. Convert the file to JSON first, or use Spark 4.");
    }
    QasmLexer lexer = new VersionedLexer(text);
    QasmParser parser =
        new QasmParser(new UnbufferedTokenStream<Token>(lexer)) {
          @Override
          public void enterRule(ParserRuleContext context, int state, int rule) {
            if ((rule == RULE_signed || rule == RULE_body)
                && context.depth() / RULES_PER_LEVEL > Limits.NESTING.most()) {
              Places.within(
                  "line " + getCurrentToken().getLine(),
                  () -> Limits.NESTING.check(context.depth() / RULES_PER_LEVEL));
            }
            super.enterRule(context, state, rule);
          }
        };
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.setErrorHandler(new BailErrorStrategy());
    parser.removeErrorListeners();
    lexer.removeErrorListeners();
    return parser;
  }

  /** Reads a text that is one expression. */
  static QasmParser.SumContext expression(String text) {
    QasmParser parser = parser(text);
    try {
      QasmParser.SumContext sum = parser.sum();
      if (parser.getCurrentToken().getType() != Token.EOF) {
        throw new ParseCancellationException();
      }
      return sum;
    } catch (ParseCancellationException e) {
      throw new IllegalArgumentException(
          Checks.quote(text) + " is no formula. Give one such as 2 * inputs[0] + pi.", e);
    }
  }

  static void forEachStatement(String text, Consumer<QasmParser.StatementContext> reader) {
    QasmParser parser = parser(text);
    while (parser.getCurrentToken().getType() != Token.EOF) {
      Token first = parser.getCurrentToken();
      try {
        reader.accept(parser.statement());
      } catch (ParseCancellationException e) {
        throw syntaxError(
            text,
            first,
            e.getCause() instanceof RecognitionException cause ? cause.getOffendingToken() : first);
      }
    }
  }

  /** In OpenQASM 2, the words that only version 3 reserves are free names, as in creg output[3]. */
  private static final class VersionedLexer extends QasmLexer {
    private static final Set<String> NEW_WORDS =
        Set.of(
            "input", "output", "qubit", "bit", "array", "box", "cal", "ctrl", "delay", "def", "let",
            "return");

    private boolean afterHeader;
    private boolean version2;

    VersionedLexer(String text) {
      super(CharStreams.fromString(text));
    }

    @Override
    public Token emit() {
      String word = getText();
      if (afterHeader) {
        version2 = word.startsWith("2");
      }
      afterHeader = word.equals("OPENQASM");
      if (version2 && NEW_WORDS.contains(word)) {
        setType(NAME);
      }
      return super.emit();
    }
  }

  private static IllegalArgumentException syntaxError(String text, Token first, Token offending) {
    int place =
        text.offsetByCodePoints(
            0, Math.min(offending.getStartIndex(), text.codePointCount(0, text.length())));
    Optional<String> form =
        Unsupported.around(text, place)
            .or(
                () ->
                    Optional.of("a statement in a gate's definition that is no gate")
                        .filter(
                            name ->
                                first.getText().equals("gate")
                                    && offending
                                        .getText()
                                        .matches("for|if|measure|reset|let|const")));
    if (form.isPresent()) {
      return Places.atLine(
          offending.getLine(), "This is " + form.get() + ", which is not supported. " + SUPPORTED);
    }
    String found =
        offending.getType() == Token.EOF
            ? "The file ends"
            : Checks.quote(offending.getText()) + " cannot stand";
    String where =
        offending.equals(first)
            ? " at the start of a statement"
            : " in the statement that starts with "
                + Checks.quote(first.getText())
                + " on line "
                + first.getLine();
    return new IllegalArgumentException(
        "line "
            + offending.getLine()
            + ", column "
            + (offending.getCharPositionInLine() + 1)
            + ": "
            + found
            + where
            + ". Look for a missing semicolon or bracket; only the circuit part of OpenQASM is"
            + " read.");
  }

  static String unquoted(String quoted) {
    return quoted.substring(1, quoted.length() - 1);
  }

  static Origin origin(ParserRuleContext statement) {
    return new Origin("line", statement.getStart().getLine(), source(statement));
  }

  /** The source text of a statement, on one line. */
  private static String source(ParserRuleContext statement) {
    Interval span =
        Interval.of(statement.getStart().getStartIndex(), statement.getStop().getStopIndex());
    return statement.getStart().getInputStream().getText(span).replace('\n', ' ');
  }
}
