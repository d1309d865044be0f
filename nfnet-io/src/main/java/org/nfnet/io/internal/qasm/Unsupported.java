package org.nfnet.io.internal.qasm;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Names the parts of OpenQASM that the grammar leaves out, so that none is taken for a slip of the
 * pen.
 */
final class Unsupported {
  private record Form(Pattern pattern, String name) {
    Form(String pattern, String name) {
      this(Pattern.compile(pattern, Pattern.DOTALL), name);
    }
  }

  private static final String TYPE =
      "(?:u?int|float|angle|bool|bit|complex)\\b\\s*(?:\\[[^]]*])?\\s*";

  private static final List<Form> FORMS =
      List.of(
          new Form("^@", "an annotation"),
          new Form(
              "^(?:const\\s+)?(?:duration|stretch)\\b|\\bdurationof\\b|\\d(?:ns|us|ms|dt)\\b",
              "timing"),
          new Form("\\bcomplex\\b|\\d\\s*im\\b", "a complex number"),
          new Form("\\barray\\b", "an array"),
          new Form("^output\\b", "an output that is not a register of bits"),
          new Form("^input\\s+bit\\b", "an input of bits"),
          new Form("^def\\b.*->", "a subroutine that returns anything but bits"),
          new Form("^return\\b", "a result that is not bits or a measurement"),
          new Form("[(=,*/+-]\\s*" + TYPE + "\\(", "a cast"),
          new Form(
              "^if\\b.*(?:[|<>^~]|(?<!&)&(?!&))",
              "a condition with other operators than ==, !=, ! and &&"),
          new Form(
              "^if\\s*\\(\\s*(?:!?\\s*\\(|\\d|\\w+\\s*\\()",
              "a condition that does not start with bits"),
          new Form("^for\\b.*\\bin\\s+\\w", "a loop over a register"),
          new Form("\\[\\s*:|:\\s*]", "a range with an open end"),
          new Form("^(?:const\\s+)?bit\\b[^=]*=(?!\\s*measure\\b)", "a first value for bits"),
          new Form(
              "^\\w+\\s*(?:\\[[^]]*]\\s*)?(?:[-+*/%&|^~]|<<|>>|\\*\\*)?=(?!\\s*measure\\b)",
              "an assignment to a classical variable"),
          new Form("^(?!bit\\b)" + TYPE + "\\w+\\s*$", "a classical variable with no value"),
          new Form("<<|>>|[|&~]", "arithmetic on bits"),
          new Form("\\b(?:mod|pow|rotl|rotr)\\s*\\([^()]*,", "a function of two arguments"));

  private Unsupported() {}

  /** What the statement around a place in the text is, if it is one of these. */
  static Optional<String> around(String text, int place) {
    int start = place;
    while (start > 0 && ";{}".indexOf(text.charAt(start - 1)) < 0) {
      start--;
    }
    int end = place;
    while (end < text.length() && ";{}".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    String statement =
        text.substring(start, Math.min(end, start + 1000))
            .replaceAll("//.*|/\\*(?s:.*?)\\*/", "")
            .strip();
    return FORMS.stream()
        .filter(form -> form.pattern.matcher(statement).find())
        .map(Form::name)
        .findFirst();
  }
}
