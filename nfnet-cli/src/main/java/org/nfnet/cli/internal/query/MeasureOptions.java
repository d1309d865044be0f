package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nfnet.cli.internal.common.OutFiles;
import org.nfnet.cli.internal.plot.Charts;
import org.nfnet.cli.internal.plot.Picture;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.internal.text.QubitList;
import picocli.CommandLine.Option;

/** The options that {@code table} and {@code sample} share. */
final class MeasureOptions {
  @Option(
      names = "--qubits",
      paramLabel = "LIST",
      description =
          "The qubits, as in 0-4,7,9; the first is leftmost (default: those that the file measures,"
              + " or all).")
  private @Nullable String list;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw a bar chart, as .png, .svg or .pdf.")
  private @Nullable Path plot;

  /** Checks the options, and returns the qubits to measure. */
  int[] qubits(CircuitFile source) {
    OutFiles.check("--plot", plot);
    return list == null
        ? source.measuredQubits()
        : QubitList.parse(list, source.interactingCircuit().qubits());
  }

  static void writeQubits(JsonGenerator json, int[] qubits) throws IOException {
    json.writeFieldName("qubits");
    json.writeArray(qubits, 0, qubits.length);
  }

  static void writeQubits(PrintWriter out, int[] qubits) {
    out.println("qubits " + QubitList.format(qubits) + ", from left to right");
  }

  /** If a plot is wanted, draws the tallest of so many bars. */
  void plot(int bars, IntFunction<String> label, IntToDoubleFunction height, String quantity)
      throws IOException {
    if (plot == null) {
      return;
    }
    PriorityQueue<Integer> tallest =
        new PriorityQueue<>(Comparator.comparingDouble(height::applyAsDouble));
    for (int bar = 0; bar < bars; bar++) {
      if (tallest.size() < Charts.MOST_BARS) {
        tallest.add(bar);
      } else if (height.applyAsDouble(bar) > height.applyAsDouble(tallest.element())) {
        tallest.remove();
        tallest.add(bar);
      }
    }
    SortedMap<String, Double> heights = new TreeMap<>();
    tallest.forEach(bar -> heights.put(label.apply(bar), height.applyAsDouble(bar)));
    Picture.save(() -> Charts.bars(heights, bars, quantity), plot);
  }
}
