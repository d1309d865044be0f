package org.nfnet.io.internal.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/**
 * The statements of a file. They are kept from its second reading on, since a file that is read
 * again is being bound to other values.
 */
public final class QasmText {
  /** A longer text is parsed anew each time: its trees would take fifty times its size. */
  private static final int LONGEST_KEPT = 1 << 22;

  private final String text;
  private volatile boolean wasRead;
  private volatile @Nullable List<QasmParser.StatementContext> statements;

  public QasmText(String text) {
    this.text = text;
  }

  void forEachStatement(Consumer<QasmParser.StatementContext> reader) {
    List<QasmParser.StatementContext> kept = statements;
    if (kept == null && wasRead && text.length() <= LONGEST_KEPT) {
      kept = new ArrayList<>();
      QasmSyntax.forEachStatement(text, kept::add);
      statements = kept;
    }
    wasRead = true;
    if (kept == null) {
      QasmSyntax.forEachStatement(text, reader);
    } else {
      kept.forEach(reader);
    }
  }
}
