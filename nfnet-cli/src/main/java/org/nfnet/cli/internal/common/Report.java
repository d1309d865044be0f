package org.nfnet.cli.internal.common;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;

/** A command's result, in its two forms. */
public interface Report {
  /** Writes the fields of the JSON object. */
  void writeJson(JsonGenerator json) throws IOException;

  /** Writes the result for a reader. */
  void writeText(PrintWriter out);

  /** Writes a field that is a list of numbers. */
  static void writeNumbers(JsonGenerator json, String key, double[] numbers) throws IOException {
    json.writeFieldName(key);
    writeList(json, numbers);
  }

  /** Writes a field that is a list of lists of numbers. */
  static void writeRows(JsonGenerator json, String key, double[][] rows) throws IOException {
    json.writeArrayFieldStart(key);
    for (double[] row : rows) {
      writeList(json, row);
    }
    json.writeEndArray();
  }

  /** JSON has null for what is not finite. */
  private static void writeList(JsonGenerator json, double[] numbers) throws IOException {
    json.writeStartArray();
    for (double number : numbers) {
      if (Double.isFinite(number)) {
        json.writeNumber(number);
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
  }

  static void writeNumber(JsonGenerator json, String key, double number) throws IOException {
    json.writeObjectField(key, Double.isFinite(number) ? number : null);
  }

  static void writeStrings(JsonGenerator json, String key, List<?> items) throws IOException {
    json.writeFieldName(key);
    json.writeArray(items.stream().map(Object::toString).toArray(String[]::new), 0, items.size());
  }

  /** Writes a line of numbers after a label. */
  static void writeNumbers(PrintWriter out, String label, double[] numbers) {
    out.print(label + " =");
    Arrays.stream(numbers).forEach(number -> out.print(" " + Text.number(number)));
    out.println();
  }
}
