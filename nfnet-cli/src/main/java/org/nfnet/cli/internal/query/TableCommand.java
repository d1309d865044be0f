package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.common.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code nfnet table}. */
@Command(
    description = "Prints the probabilities of all outcomes of some qubits.",
    sortOptions = false)
public final class TableCommand extends QueryCommand {
  @Mixin private MeasureOptions measure = new MeasureOptions();

  @Override
  Job prepare(Subject subject) {
    int[] qubits = measure.qubits(subject.source());
    return (simulator, progress) -> result(qubits, subject.state(simulator).distribution(qubits));
  }

  private Result result(int[] qubits, double[] table) {
    return new Result() {
      @Override
      public void writeJson(JsonGenerator json) throws IOException {
        MeasureOptions.writeQubits(json, qubits);
        Report.writeNumbers(json, "probabilities", table);
      }

      @Override
      public void writeText(PrintWriter out) {
        MeasureOptions.writeQubits(out, qubits);
        for (int index = 0; index < table.length; index++) {
          out.println(Text.bits(index, qubits.length) + "  " + Text.number(table[index]));
        }
      }

      @Override
      public void saveFiles() throws IOException {
        measure.plot(
            table.length,
            index -> Text.bits(index, qubits.length),
            index -> table[index],
            "probability");
      }
    };
  }
}
