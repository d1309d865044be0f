package org.nfnet.cli.internal.query;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nfnet.Bath;
import org.nfnet.check.internal.Checks;
import org.nfnet.io.internal.text.QubitList;
import picocli.CommandLine.Option;

/** The bath of a quench. */
final class BathOptions {
  private static final String NUMBER =
      "\\s*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)\\s*+";
  private static final Pattern ENTRY = Pattern.compile("([^=]++)=" + NUMBER);

  @Option(
      names = "--loss",
      paramLabel = "RATES",
      description =
          "The rate at which particles are lost: one for all modes, or as in 0=0.5,99=0.1.")
  private String loss = "0";

  @Option(
      names = "--gain",
      paramLabel = "RATES",
      description = "The same for particles that come in.")
  private String gain = "0";

  @Option(names = "--dephasing", paramLabel = "RATES", description = "The same for dephasing.")
  private String dephasing = "0";

  Bath read(int modes) {
    return Bath.NONE
        .withLoss(rates("--loss", loss, modes))
        .withGain(rates("--gain", gain, modes))
        .withDephasing(rates("--dephasing", dephasing, modes));
  }

  private static double[] rates(String option, String text, int modes) {
    if (text.matches(NUMBER)) {
      return new double[] {Double.parseDouble(text)};
    }
    double[] rates = new double[modes];
    BitSet named = new BitSet();
    for (String part : text.split(",", -1)) {
      Matcher entry = ENTRY.matcher(part);
      if (!entry.matches()) {
        throw new IllegalArgumentException(
            "In "
                + option
                + ", "
                + Checks.quote(part)
                + " cannot stand. Give one rate, or a list such as 0=0.5,99=0.1.");
      }
      for (int mode : QubitList.parse(entry.group(1), modes)) {
        if (named.get(mode)) {
          throw new IllegalArgumentException(
              "In " + option + ", mode " + mode + " has two rates. Give it one.");
        }
        named.set(mode);
        rates[mode] = Double.parseDouble(entry.group(2));
      }
    }
    return rates;
  }
}
