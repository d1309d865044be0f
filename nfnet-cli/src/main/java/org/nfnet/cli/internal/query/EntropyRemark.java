package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import org.nfnet.cli.internal.common.Report;

/** Says whose entropy a number is: that of the qubits, or of their fermions. */
record EntropyRemark(boolean isBlock) implements Report {
  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    json.writeStringField("entropyOf", isBlock ? "qubits" : "fermions");
  }

  @Override
  public void writeText(PrintWriter out) {
    if (!isBlock) {
      out.println(
          "These qubits are not one block of the chain, so this is the entropy of their fermions,"
              + " not their own.");
    }
  }
}
