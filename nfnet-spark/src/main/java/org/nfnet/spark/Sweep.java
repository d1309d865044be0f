package org.nfnet.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.nfnet.Batch;
import org.nfnet.LogProbability;
import org.nfnet.Simulator;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** Adds answers to the rows of one partition, a batch at a time. */
final class Sweep implements Iterator<Row> {
  static final String PARAMETERS = "parameters";
  static final String OUTCOME = "outcome";

  /** A batch ends when its rows hold about so many numbers. */
  private static final long NUMBERS_PER_BATCH = 1 << 21;

  /** Gives the new cells of each row of a batch. */
  interface Question extends Serializable {
    List<List<Object>> answer(Sweep sweep, List<Row> batch);
  }

  private final Simulator simulator = Simulators.ofTask();
  private final InteractingCircuit circuit;
  private final double[] parameters;
  private final Input input;
  private final Iterator<Row> rows;
  private final String key;
  private final Question question;
  private final Deque<Row> ready = new ArrayDeque<>();

  Sweep(
      InteractingCircuit circuit, Input input, Iterator<Row> rows, String key, Question question) {
    parameters = circuit.parameters();
    this.circuit = circuit;
    this.input = input;
    this.rows = rows;
    this.key = key;
    this.question = question;
  }

  @Override
  public boolean hasNext() {
    return !ready.isEmpty() || rows.hasNext();
  }

  @Override
  public Row next() {
    if (ready.isEmpty()) {
      List<Row> batch = new ArrayList<>(List.of(rows.next()));
      long each = 100L + circuit.qubits() + (hasParameters(batch.get(0)) ? parameters.length : 0);
      while (rows.hasNext() && batch.size() * each < NUMBERS_PER_BATCH) {
        batch.add(rows.next());
      }
      answer(batch);
    }
    return ready.remove();
  }

  /** A batch that is refused is halved, until the row at fault stands alone. */
  private void answer(List<Row> batch) {
    List<List<Object>> answers;
    try {
      answers = question.answer(this, batch);
    } catch (IllegalArgumentException | ArithmeticException e) {
      if (batch.size() == 1) {
        throw new IllegalArgumentException(
            "The row with " + key + " = " + batch.get(0).<Object>getAs(key) + ": " + e.getMessage(),
            e);
      }
      answer(batch.subList(0, batch.size() / 2));
      answer(batch.subList(batch.size() / 2, batch.size()));
      return;
    }
    for (int i = 0; i < batch.size(); i++) {
      ready.add(
          RowFactory.create(
              Stream.concat(Stream.of(batch.get(i).<Object>getAs(key)), answers.get(i).stream())
                  .toArray()));
    }
  }

  List<List<Object>> logProbabilities(List<Row> batch) {
    List<Query> queries = batch.stream().map(this::query).toList();
    List<LogProbability> logs =
        hasParameters(batch.get(0))
            ? rows(batch).logProbabilities(queries.stream().map(List::of).toList()).stream()
                .map(one -> one.get(0))
                .toList()
            : simulator
                .run(circuit, input)
                .logProbabilitiesWithErrors(queries.stream().map(Query::outcome).toList());
    return logs.stream().map(log -> List.<Object>of(log.value(), log.error())).toList();
  }

  List<List<Object>> logGradients(List<Row> batch) {
    return rows(batch)
        .differentiateLogProbability(batch.stream().map(this::query).toList())
        .stream()
        .map(
            log ->
                List.<Object>of(
                    log.logProbability().value(), log.logProbability().error(), log.gradient()))
        .toList();
  }

  List<List<Object>> expectations(List<Row> batch, Observable observable) {
    return Arrays.stream(rows(batch).expectations(List.of(input), List.of(observable)))
        .map(means -> List.<Object>of(means[0]))
        .toList();
  }

  List<List<Object>> gradients(List<Row> batch, Observable observable) {
    return rows(batch).differentiateExpectation(List.of(input), observable).stream()
        .map(mean -> List.<Object>of(mean.value(), mean.gradient()))
        .toList();
  }

  /** A row with no parameters has the circuit's own. */
  private Batch rows(List<Row> batch) {
    return simulator.batch(
        circuit,
        batch.stream()
            .map(row -> hasParameters(row) ? vector(row) : parameters)
            .toArray(double[][]::new));
  }

  private Query query(Row row) {
    return new Query(input, Outcome.parse(row.getString(place(row, OUTCOME))));
  }

  private static boolean hasParameters(Row row) {
    return Arrays.asList(row.schema().fieldNames()).contains(PARAMETERS);
  }

  private static double[] vector(Row row) {
    return row.<@Nullable Double>getList(place(row, PARAMETERS)).stream()
        .mapToDouble(number -> number == null ? Double.NaN : number)
        .toArray();
  }

  private static int place(Row row, String column) {
    if (row.isNullAt(row.fieldIndex(column))) {
      throw new IllegalArgumentException(
          "Its " + column + " is null. Fill it in, or drop the row.");
    }
    return row.fieldIndex(column);
  }
}
