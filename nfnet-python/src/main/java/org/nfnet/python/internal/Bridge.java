package org.nfnet.python.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.Amplitude;
import org.nfnet.ComplexPfaffian;
import org.nfnet.Estimate;
import org.nfnet.LogProbability;
import org.nfnet.Pfaffian;
import org.nfnet.SecondOrder;
import org.nfnet.Simulator;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Layout;
import org.nfnet.circuit.internal.Instructions;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.io.ObservableFile;
import org.nfnet.io.internal.image.IdxReader;
import org.nfnet.io.internal.text.TextFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** Whole batches in one call. */
public final class Bridge {
  /** Who is told of the progress of the calls that a thread makes. */
  private static final ThreadLocal<@Nullable DoubleConsumer> WATCHER = new ThreadLocal<>();

  private Bridge() {}

  public static void watch(@Nullable DoubleConsumer watcher) {
    WATCHER.set(watcher);
  }

  public static DoubleConsumer toWatcher() {
    return share -> Optional.ofNullable(WATCHER.get()).ifPresent(watcher -> watcher.accept(share));
  }

  /** The queries of each row, where one list of inputs or of outcomes serves all. */
  public static List<List<Query>> queryRows(
      List<List<Input>> inputs, List<List<Outcome>> outcomes, int rows) {
    return IntStream.range(0, inputs.size() == 1 && outcomes.size() == 1 ? 1 : rows)
        .mapToObj(
            row -> queries(inputs.get(row % inputs.size()), outcomes.get(row % outcomes.size())))
        .toList();
  }

  /** One for all rows, or else the list over and over. */
  public static <T> List<T> repeated(List<T> some, int rows) {
    return some.size() == 1
        ? some
        : IntStream.range(0, rows).mapToObj(row -> some.get(row % some.size())).toList();
  }

  /** Cuts a list into so many of one length. */
  public static <T> List<List<T>> split(List<T> all, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> all.subList(i * (all.size() / count), (i + 1) * (all.size() / count)))
        .toList();
  }

  public static double[] amplitudeRows(List<List<Amplitude>> rows) {
    return amplitudes(rows.stream().flatMap(List::stream).toList());
  }

  public static Predicate<String> amongNames(String[] names) {
    return Set.copyOf(Arrays.asList(names))::contains;
  }

  public static List<Outcome> outcomes(String lines) {
    return lines.lines().map(Outcome::parse).toList();
  }

  /** Rows of one length, in NumPy's own memory. */
  public static List<Outcome> outcomes(ByteBuffer symbols, int length) {
    byte[] row = new byte[length];
    return IntStream.range(0, symbols.capacity() / length)
        .mapToObj(
            i -> {
              symbols.get(i * length, row);
              return Outcome.parse(new String(row, StandardCharsets.ISO_8859_1));
            })
        .toList();
  }

  /** A copy of NumPy's memory, as so many rows. JPype's own copy goes number by number. */
  public static double[][] rows(ByteBuffer bytes, int count) {
    DoubleBuffer numbers = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    double[][] rows = new double[count][numbers.capacity() / count];
    Arrays.stream(rows).forEachOrdered(numbers::get);
    return rows;
  }

  /** The way back. */
  public static void copy(ByteBuffer target, double[]... rows) {
    Arrays.stream(rows).forEachOrdered(target.order(ByteOrder.nativeOrder()).asDoubleBuffer()::put);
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
    return pairs(logs, LogProbability::value, LogProbability::error);
  }

  public static double[] logRows(List<List<LogProbability>> rows) {
    return logs(rows.stream().flatMap(List::stream).toList());
  }

  public static double[] amplitudes(List<Amplitude> amplitudes) {
    return pairs(amplitudes, Amplitude::real, Amplitude::imaginary);
  }

  public static double[] estimates(List<Estimate> estimates) {
    return pairs(estimates, Estimate::value, Estimate::error);
  }

  public static double[] estimateRows(List<List<Estimate>> rows) {
    return estimates(rows.stream().flatMap(List::stream).toList());
  }

  /** Each sign or phase, followed by the logarithm, for matrices in NumPy's own memory. */
  public static double[] pfaffians(
      Simulator simulator, ByteBuffer bytes, int count, int size, boolean isComplex) {
    DoubleBuffer entries = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    return isComplex
        ? pairs(
            simulator.complexPfaffians(entries, count, size),
            ComplexPfaffian::phase,
            ComplexPfaffian::logMagnitude)
        : pairs(simulator.pfaffians(entries, count, size), Pfaffian::sign, Pfaffian::logMagnitude);
  }

  private static <T> double[] pairs(
      List<T> rows, ToDoubleFunction<T> first, ToDoubleFunction<T> second) {
    double[] numbers = new double[2 * rows.size()];
    Arrays.setAll(numbers, i -> (i % 2 == 0 ? first : second).applyAsDouble(rows.get(i / 2)));
    return numbers;
  }

  public static List<Observable> observables(String[] texts) {
    return Arrays.stream(texts).map(ObservableFile::parse).toList();
  }

  /**
   * A sum from arrays, as {@link Observable.Builder} takes its terms.
   *
   * @param weights each real part before its imaginary part
   * @param factors the symbols of all terms, each term's followed by a comma
   * @param indices one for each symbol
   */
  public static Observable sum(double[] weights, String factors, int[] indices, int qubits) {
    Observable.Builder sum = Observable.builder().widen(qubits);
    for (int term = 0, from = 0; 2 * term < weights.length; term++) {
      int to = factors.indexOf(',', from);
      sum.add(
          weights[2 * term],
          weights[2 * term + 1],
          factors.substring(from, to),
          Arrays.copyOfRange(indices, from - term, to - term));
      from = to + 1;
    }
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

  public static List<Step> applying(List<Gate> gates) {
    return gates.stream().<Step>map(Step.Free::new).toList();
  }

  /** Appends steps, under a condition unless it has no bits. */
  public static void add(StepList.Builder circuit, List<Step> steps, int[] bits, String values) {
    List<Integer> read = Arrays.stream(bits).boxed().toList();
    steps.forEach(
        step -> circuit.add(read.isEmpty() ? step : Instructions.conditional(read, values, step)));
  }

  public static StepList steps(InteractingCircuit circuit) {
    return StepList.of(circuit);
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

  /** Four numbers for each: the three orders and the error. */
  public static double[] orders(List<SecondOrder> means) {
    return means.stream()
        .flatMapToDouble(
            mean -> DoubleStream.of(mean.zeroth(), mean.first(), mean.second(), mean.error()))
        .toArray();
  }

  public static IntPredicate among(int[] numbers) {
    return Arrays.stream(numbers).boxed().collect(Collectors.toSet())::contains;
  }

  /** Each item of an IDX file in turn, after a check that the items have this shape. */
  public static byte[] idx(String file, int[] shape) throws IOException {
    byte[] bytes = TextFile.bytes(Path.of(file));
    return TextFile.naming(Path.of(file), () -> IdxReader.items(bytes, shape));
  }

  public static String text(String file) throws IOException {
    return TextFile.parse(Path.of(file), text -> text);
  }
}
