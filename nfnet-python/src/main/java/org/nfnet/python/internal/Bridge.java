package org.nfnet.python.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nfnet.Amplitude;
import org.nfnet.Estimate;
import org.nfnet.LogProbability;
import org.nfnet.Pfaffian;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.Layout;
import org.nfnet.io.ObservableFile;
import org.nfnet.io.internal.text.TextFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** Whole batches in one call. */
public final class Bridge {
  private Bridge() {}

  public static List<Outcome> outcomes(String lines) {
    return lines.lines().map(Outcome::parse).toList();
  }

  public static List<Input> inputs(String lines) {
    return lines.lines().map(Input::parse).toList();
  }

  /** One input or one outcome serves all rows. */
  public static List<Query> queries(List<Input> inputs, List<Outcome> outcomes) {
    if (inputs.size() != outcomes.size() && inputs.size() != 1 && outcomes.size() != 1) {
      throw new IllegalArgumentException(
          "There are "
              + inputs.size()
              + " inputs and "
              + outcomes.size()
              + " outcomes. Give as many of both, or one of either.");
    }
    return IntStream.range(0, inputs.size() == 1 ? outcomes.size() : inputs.size())
        .mapToObj(
            row -> new Query(inputs.get(row % inputs.size()), outcomes.get(row % outcomes.size())))
        .toList();
  }

  /** Each value, followed by its error. */
  public static double[] logs(List<LogProbability> logs) {
    return logs.stream()
        .flatMapToDouble(log -> DoubleStream.of(log.value(), log.error()))
        .toArray();
  }

  public static double[] logRows(List<List<LogProbability>> rows) {
    return logs(rows.stream().flatMap(List::stream).toList());
  }

  public static double[] amplitudes(List<Amplitude> amplitudes) {
    return amplitudes.stream()
        .flatMapToDouble(a -> DoubleStream.of(a.real(), a.imaginary()))
        .toArray();
  }

  public static double[] estimates(List<Estimate> estimates) {
    return estimates.stream()
        .flatMapToDouble(mean -> DoubleStream.of(mean.value(), mean.error()))
        .toArray();
  }

  public static double[] estimateRows(List<List<Estimate>> rows) {
    return estimates(rows.stream().flatMap(List::stream).toList());
  }

  public static double[] pfaffians(List<Pfaffian> pfaffians) {
    return pfaffians.stream()
        .flatMapToDouble(one -> DoubleStream.of(one.sign(), one.logMagnitude()))
        .toArray();
  }

  public static List<Observable> observables(String[] texts) {
    return Arrays.stream(texts).map(ObservableFile::parse).toList();
  }

  public static Observable sum(List<Observable> observables, double[] weights) {
    Observable.Builder sum = Observable.builder();
    IntStream.range(0, weights.length)
        .forEach(
            i ->
                observables
                    .get(i)
                    .terms()
                    .forEach((string, weight) -> sum.add(weights[i] * weight, string)));
    return sum.build();
  }

  /** Gates of the kind that has so many parameters. */
  public static List<Gate> gates(int[] modes, double[] parameters, int each) {
    GateKind kind =
        each == GateKind.GENERAL.parameterCount() ? GateKind.GENERAL : GateKind.CONSERVING;
    if (2L * parameters.length != (long) each * modes.length) {
      throw new IllegalArgumentException(
          "The parameters do not fit "
              + modes.length / 2
              + " pairs. Give a row of 4 or 6 for each.");
    }
    return IntStream.range(0, modes.length / 2)
        .mapToObj(
            i ->
                Gate.of(
                    kind,
                    modes[2 * i],
                    modes[2 * i + 1],
                    Arrays.copyOfRange(parameters, each * i, each * (i + 1))))
        .toList();
  }

  public static List<Instruction> applying(List<Gate> gates) {
    return gates.stream().<Instruction>map(Instruction.Apply::new).toList();
  }

  /** Appends steps, under a condition unless it has no bits. */
  public static void add(
      DynamicCircuit.Builder circuit, List<Instruction> steps, int[] bits, String values) {
    List<Integer> read = Arrays.stream(bits).boxed().toList();
    steps.forEach(
        step ->
            circuit.add(read.isEmpty() ? step : new Instruction.Conditional(read, values, step)));
  }

  public static double[][] blochVectors(Input input) {
    return IntStream.range(0, input.qubits()).mapToObj(input::blochVector).toArray(double[][]::new);
  }

  public static int[] pairs(Layout layout) {
    return layout.map((i, j) -> Gate.conserving(i, j, 0, 0, 0, 0)).stream()
        .flatMapToInt(gate -> IntStream.of(gate.first(), gate.second()))
        .toArray();
  }

  public static Map<Integer, Boolean> condition(int[] bits, String values) {
    return IntStream.range(0, bits.length)
        .boxed()
        .collect(Collectors.toMap(i -> bits[i], i -> values.charAt(i) == '1'));
  }

  public static Map<String, Double> named(String[] names, double[] values) {
    return IntStream.range(0, names.length)
        .boxed()
        .collect(Collectors.toMap(i -> names[i], i -> values[i]));
  }

  public static IntPredicate among(int[] numbers) {
    return Arrays.stream(numbers).boxed().collect(Collectors.toSet())::contains;
  }

  public static String text(String file) throws IOException {
    return TextFile.parse(Path.of(file), text -> text);
  }
}
