package org.nfnet.bench.work;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.Batch;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/** Work on rows of parameters. */
final class LearningTasks {
  private LearningTasks() {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Step(double[][] means, double[][] gradients) {}

  private static double[][] rows(int count, int length) {
    RandomGenerator random = Circuits.random();
    return Stream.generate(() -> random.doubles(length, 0, Math.PI).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  /**
   * Every ⟨Z⟩ of every row, and then the gradient of each row's weighted sum. The last row is
   * checked by finite differences.
   */
  static Task<Step> classifier(Simulator simulator, Circuit circuit, int count) {
    double[][] rows = rows(count, circuit.parameterCount());
    double[][] weights = rows(count, circuit.qubits());
    List<Input> input = List.of(Circuits.alternating(circuit));
    List<Observable> profile =
        IntStream.range(0, circuit.qubits()).mapToObj(j -> Observable.parse("Z" + j)).toList();
    DoubleUnaryOperator along =
        shift -> {
          Reference moved =
              new Reference(
                  circuit.withParameters(
                      Arrays.stream(rows[count - 1]).map(p -> p + shift).toArray()),
                  input.get(0));
          return IntStream.range(0, circuit.qubits())
              .mapToDouble(j -> weights[count - 1][j] * moved.z(j))
              .sum();
        };
    return new Task<>(
        () -> {
          Batch batch = simulator.batch(circuit, rows);
          return new Step(
              batch.expectations(input, profile),
              batch.expectationGradients(input, profile, weights));
        },
        step -> {
          Task.requireClose(
              IntStream.range(0, circuit.qubits())
                  .mapToDouble(j -> weights[count - 1][j] * step.means[count - 1][j])
                  .sum(),
              along.applyAsDouble(0),
              1e-9);
          Task.requireClose(
              Arrays.stream(step.gradients[count - 1]).sum(),
              (along.applyAsDouble(1e-6) - along.applyAsDouble(-1e-6)) / 2e-6,
              1e-5);
        });
  }

  /** The Gram matrix. One entry is checked as the probability of a return, which takes no Γ. */
  static Task<double[][]> gram(Simulator simulator, Circuit circuit, int count) {
    double[] centre = circuit.parameters();
    double[][] rows = rows(count, centre.length);
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> centre[i] + row[i] / 30));
    Supplier<List<State>> states =
        () -> simulator.batch(circuit, rows).states(List.of(Circuits.alternating(circuit)));
    return new Task<>(
        () -> {
          List<State> all = states.get();
          return simulator.fidelities(all, all);
        },
        gram ->
            Task.requireClose(
                Math.log(gram[1][count - 1]),
                states.get().get(1).logFidelity(states.get().get(count - 1)),
                1e-8));
  }
}
