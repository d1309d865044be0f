package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.SecondOrder;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.measure.Observable;

/** The report of means to second order, which says that they are approximate. */
record PerturbedMeans(
    List<String> names, List<Observable> observables, List<SecondOrder> means, PrintWriter messages)
    implements TimedCommand.Result {
  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    FinalMeans.write(json, "value", means.stream().mapToDouble(SecondOrder::value).toArray());
    FinalMeans.write(json, "error", means.stream().mapToDouble(SecondOrder::error).toArray());
    json.writeBooleanField("approximate", true);
    json.writeFieldName("orders");
    if (means.size() > 1) {
      json.writeStartArray();
    }
    for (SecondOrder mean : means) {
      json.writeArray(new double[] {mean.zeroth(), mean.first(), mean.second()}, 0, 3);
    }
    if (means.size() > 1) {
      json.writeEndArray();
    }
    warn();
  }

  @Override
  public void writeText(PrintWriter out) {
    out.println("# approximate: second order in the interactions");
    for (int i = 0; i < means.size(); i++) {
      SecondOrder mean = means.get(i);
      out.println(
          (means.size() == 1 ? "value" : names.get(i))
              + " = "
              + Series.withError(mean.value(), mean.error())
              + "  (orders "
              + Text.number(mean.zeroth())
              + ", "
              + Text.number(mean.first())
              + ", "
              + Text.number(mean.second())
              + ")");
    }
    warn();
  }

  private void warn() {
    if (IntStream.range(0, means.size())
        .anyMatch(i -> !means.get(i).isInRangeOf(observables.get(i)))) {
      messages.println(
          "nfnet: warning: A value lies outside the range of its observable, so second order is not"
              + " reliable here.");
    }
    if (!means.stream().allMatch(SecondOrder::isReliable)) {
      messages.println(
          "nfnet: warning: An error estimate is above 0.1, so second order is not reliable here."
              + " Use weaker interactions or fewer steps.");
    }
  }
}
