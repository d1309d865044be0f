package org.nfnet.compiler.internal.qubit;

import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.error.UnsupportedException;

/**
 * Where a step comes from.
 *
 * @param unit what is counted, such as "line"
 * @param inner the statement that gave the step, if that stands inside the definition of a gate
 * @param time how many steps come before it, which tells the repeats of one statement apart
 */
public record Origin(String unit, int number, String source, @Nullable Origin inner, int time) {
  public Origin(String unit, int number, String source) {
    this(unit, number, source, null, 0);
  }

  Origin at(int when, @Nullable Origin within) {
    return new Origin(unit, number, source, within, when);
  }

  /** As it stands at the end of a clause. */
  public String name() {
    String text = toString();
    return inner == null ? text : text.substring(0, text.length() - 1);
  }

  public UnsupportedException refusal(String why) {
    return new UnsupportedException(this + " " + why);
  }

  @Override
  public String toString() {
    return unit
        + " "
        + number
        + ": "
        + Checks.quote(source)
        + (inner == null
            ? ""
            : ", in its "
                + Checks.quote(inner.source)
                + " on "
                + inner.unit
                + " "
                + inner.number
                + ",");
  }
}
