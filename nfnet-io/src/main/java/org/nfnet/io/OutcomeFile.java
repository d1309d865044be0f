package org.nfnet.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.io.internal.outcome.Keys;
import org.nfnet.io.internal.outcome.OutcomeReader;
import org.nfnet.io.internal.text.TextFile;
import org.nfnet.measure.Outcome;

/** Reads a list of outcomes, or the counts of a run. */
public final class OutcomeFile {
  private OutcomeFile() {}

  /**
   * Reads one outcome of so many qubits from each line, as {@link Outcome#parse} does. Blank lines,
   * comments after {@code #}, and headings above the first outcome are skipped. Counts are read
   * too, and left out.
   */
  public static List<Outcome> read(Path file, int qubits) throws IOException {
    return TextFile.parse(
            file,
            text ->
                OutcomeReader.read(
                    text, new Keys(qubits, new int[0], new int[0], Keys.Order.OF_FILE)))
        .stream()
        .map(OutcomeReader.Row::outcome)
        .toList();
  }

  /**
   * The same with the counts: a JSON map, a table with a count column, or the output of {@code
   * sample}. Their keys may cover just what the circuit measures.
   */
  public static List<OutcomeCount> readCounts(Path file, CircuitFile circuit, BitOrder order)
      throws IOException {
    StepList steps = StepList.of(circuit.interactingCircuit());
    int[] qubitOfBit = new int[steps.bits()];
    Arrays.fill(qubitOfBit, Keys.NO_QUBIT);
    steps.finalReadings().forEach((bit, qubit) -> qubitOfBit[bit] = qubit);
    return TextFile.parse(
            file,
            text ->
                OutcomeReader.read(
                    text,
                    new Keys(
                        steps.qubits(),
                        circuit.measuredQubits(),
                        Arrays.stream(qubitOfBit).allMatch(qubit -> qubit == Keys.NO_QUBIT)
                            ? new int[0]
                            : qubitOfBit,
                        Keys.Order.valueOf(order.name()))))
        .stream()
        .map(row -> new OutcomeCount(row.outcome(), row.count()))
        .toList();
  }
}
