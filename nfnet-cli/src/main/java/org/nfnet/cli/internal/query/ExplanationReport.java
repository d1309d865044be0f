package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import org.nfnet.Explanation;
import org.nfnet.cli.internal.common.Report;

/** The report of {@code --explain}. */
record ExplanationReport(Explanation explanation) implements Report {
  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    json.writeStringField("route", explanation.route());
    json.writeBooleanField("exact", explanation.exact());
    Report.writeNumber(json, "seconds", explanation.seconds());
    json.writeArrayFieldStart("others");
    for (Explanation.Other other : explanation.others()) {
      json.writeStartObject();
      json.writeStringField("route", other.route());
      if (other.seconds().isPresent()) {
        Report.writeNumber(json, "seconds", other.seconds().getAsDouble());
      } else {
        json.writeStringField("reason", other.reason());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  @Override
  public void writeText(PrintWriter out) {
    out.println(explanation);
  }
}
