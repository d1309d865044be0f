package org.nfnet.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.nfnet.Estimate;
import org.nfnet.Shots;
import org.nfnet.Trajectories;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.internal.text.TextFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/**
 * A circuit with its input, to ask questions of on a cluster. It is immutable.
 *
 * <p>A sweep takes a DataFrame with a key, and with a column {@code parameters} of vectors, {@code
 * outcome} of strings, or both. Its result has the key and the answers. Seeded shots are those of
 * one machine, however they are split or retried.
 */
public final class SparkCircuit implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The circuit file, which each task reads for itself. */
  private final String text;

  /** The input. */
  private final String input;

  /** The noise model, if there is one. */
  private final String noise;

  private SparkCircuit(String text, String input, String noise) {
    this.text = text;
    this.input = input;
    this.noise = noise;
  }

  /** Refuses on the driver what every task would refuse. */
  private static SparkCircuit checked(String text, String input, String noise) {
    SparkCircuit made = new SparkCircuit(text, input, noise);
    Input start = Input.parse(input);
    Checks.width("input", start, start.qubits(), made.circuit().qubits());
    return made;
  }

  /** Reads JSON or OpenQASM; the input is as {@link Input#parse} takes it. */
  public static SparkCircuit read(Path file, String input) throws IOException {
    return TextFile.parse(file, text -> checked(text, input, ""));
  }

  /** The same for a unitary circuit at hand. */
  public static SparkCircuit of(Circuit circuit, String input) {
    return of(DynamicCircuit.of(circuit), input);
  }

  /** The same for a circuit with measurements or noise. */
  public static SparkCircuit of(DynamicCircuit circuit, String input) {
    return of(InteractingCircuit.of(circuit, List.of()), input);
  }

  /** The same for any circuit. */
  public static SparkCircuit of(InteractingCircuit circuit, String input) {
    StringWriter text = new StringWriter();
    try {
      CircuitFile.writeJson(circuit, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return checked(text.toString(), input, "");
  }

  /** The circuit under this noise model alone, as {@link NoiseModel#parse} takes it. */
  public SparkCircuit withNoise(String model) {
    return checked(text, input, model);
  }

  /** The columns {@code logProbability} and {@code logError} for each outcome. */
  public Dataset<Row> logProbabilities(Dataset<Row> rows, String key) {
    return sweep(
        rows,
        key,
        Sweep.OUTCOME,
        "logProbability double, logError double",
        Sweep::logProbabilities);
  }

  /** The same with {@code logGradient}, which is all 0 where p is 0. */
  public Dataset<Row> differentiateLogProbabilities(Dataset<Row> rows, String key) {
    return sweep(
        rows,
        key,
        Sweep.OUTCOME,
        "logProbability double, logError double, logGradient array<double>",
        Sweep::logGradients);
  }

  /** The column {@code value} for each parameter vector. */
  public Dataset<Row> expectations(Dataset<Row> rows, String key, Observable observable) {
    String sum = observable.toString();
    return sweep(
        rows,
        key,
        Sweep.PARAMETERS,
        "value double",
        (sweep, batch) -> sweep.expectations(batch, Observable.parse(sum)));
  }

  /** The same with {@code gradient}. */
  public Dataset<Row> differentiateExpectations(
      Dataset<Row> rows, String key, Observable observable) {
    String sum = observable.toString();
    return sweep(
        rows,
        key,
        Sweep.PARAMETERS,
        "value double, gradient array<double>",
        (sweep, batch) -> sweep.gradients(batch, Observable.parse(sum)));
  }

  /**
   * The columns {@code record}, {@code outcome} and {@code count}, for the qubits listed or for
   * all.
   */
  public Dataset<Row> sample(SparkSession spark, Shots shots, int partitions, int... qubits) {
    int[] listed = qubits.clone();
    JavaRDD<Row> counts =
        split(spark, shots, partitions)
            .flatMap(
                part ->
                    trajectories().sample(part, listed).jointCounts().entrySet().stream()
                        .map(
                            count -> {
                              String[] parts = count.getKey().split(" ", -1);
                              return RowFactory.create(parts[0], parts[1], count.getValue());
                            })
                        .iterator());
    return spark
        .createDataFrame(counts, StructType.fromDDL("record string, outcome string, count int"))
        .groupBy("record", "outcome")
        .agg(functions.sum("count").as("count"));
  }

  /** {@link Trajectories#expectations}, split over so many partitions. */
  public List<Estimate> expectations(
      SparkSession spark, List<Observable> observables, Shots shots, int partitions) {
    List<String> sums = observables.stream().map(Observable::toString).toList();
    return List.of(
        split(spark, shots, partitions)
            .map(
                part ->
                    trajectories()
                        .expectations(sums.stream().map(Observable::parse).toList(), part)
                        .toArray(Estimate[]::new))
            .reduce(SparkCircuit::plus));
  }

  /** {@link Trajectories#entropy}, split over so many partitions. */
  public Estimate entropy(
      SparkSession spark, double order, Shots shots, int partitions, int... qubits) {
    return split(spark, shots, partitions)
        .map(part -> trajectories().entropy(order, part, qubits))
        .reduce(Estimate::plus);
  }

  private static Estimate[] plus(Estimate[] one, Estimate[] other) {
    return IntStream.range(0, one.length)
        .mapToObj(i -> one[i].plus(other[i]))
        .toArray(Estimate[]::new);
  }

  /**
   * Kryo rebuilds neither records nor immutable lists, so partitions hold plain numbers and results
   * are arrays.
   */
  private static JavaRDD<Shots> split(SparkSession spark, Shots shots, int partitions) {
    if (partitions < 1 || shots.count() < 1) {
      throw new IllegalArgumentException(
          "There are "
              + shots.count()
              + " shots in "
              + partitions
              + " partitions. Use at least 1 of each.");
    }
    int each = (shots.count() - 1) / partitions + 1;
    List<Integer> starts =
        IntStream.range(0, (shots.count() - 1) / each + 1)
            .mapToObj(part -> part * each)
            .collect(Collectors.toCollection(ArrayList::new));
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(starts, starts.size())
        .map(start -> shots.part(start, each));
  }

  private Dataset<Row> sweep(
      Dataset<Row> rows, String key, String needed, String answers, Sweep.Question question) {
    List<String> names = List.of(rows.columns());
    if (!names.containsAll(List.of(key, needed))) {
      throw new IllegalArgumentException(
          "The DataFrame has the columns " + names + ". Give it " + key + " and " + needed + ".");
    }
    if (needed.equals(Sweep.OUTCOME)
        && !(rows.schema().apply(needed).dataType() instanceof StringType)) {
      throw new IllegalArgumentException(
          "The column outcome has the type "
              + rows.schema().apply(needed).dataType().simpleString()
              + ". Read it as strings, which keep their leading zeros.");
    }
    Column[] read =
        Stream.of(key, Sweep.PARAMETERS, Sweep.OUTCOME)
            .distinct()
            .filter(names::contains)
            .map(
                name ->
                    name.equals(Sweep.PARAMETERS)
                        ? rows.col(name)
                            .cast(DataTypes.createArrayType(DataTypes.DoubleType))
                            .as(name)
                        : rows.col(name))
            .toArray(Column[]::new);
    StructType result =
        Arrays.stream(StructType.fromDDL(answers).fields())
            .reduce(new StructType().add(rows.schema().apply(key)), StructType::add, (a, b) -> b);
    MapPartitionsFunction<Row, Row> work =
        partition -> new Sweep(circuit(), Input.parse(input), partition, key, question);
    return rows.select(read).mapPartitions(work, Encoders.row(result));
  }

  private InteractingCircuit circuit() {
    CircuitFile file = CircuitFile.parse(text);
    return (noise.isEmpty() ? file : file.noisy(NoiseModel.parse(noise))).interactingCircuit();
  }

  private Trajectories trajectories() {
    return Simulators.ofTask().run(circuit(), Input.parse(input)).trajectories();
  }
}
