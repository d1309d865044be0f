package org.nfnet.bench.work;

import static org.nfnet.bench.work.Task.requireClose;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.Bath;
import org.nfnet.Eigenmodes;
import org.nfnet.Estimate;
import org.nfnet.QuadraticHamiltonian;
import org.nfnet.Samples;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.measure.ComplexMatrix;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/** Work on trajectories and Hamiltonians. */
final class PhysicsTasks {
  private PhysicsTasks() {}

  /**
   * Noisy shots. Each qubit's mean is within six deviations, and what the noise in its light cone
   * can do, of the ideal one.
   */
  static Task<Samples> noisy(Simulator simulator, Circuit circuit, int shots) {
    Input input = Circuits.alternating(circuit);
    NoiseModel noise = NoiseModel.parse("depolarize=0.001");
    RandomGenerator random = Circuits.random();
    return new Task<>(
        () ->
            simulator
                .trajectories(noise.over(circuit), input)
                .sample(Shots.of(shots, random.nextLong())),
        samples -> {
          Reference reference = new Reference(circuit, input);
          List<String> all = IntStream.range(0, shots).mapToObj(samples::get).toList();
          IntStream.range(0, circuit.qubits())
              .forEach(
                  qubit ->
                      requireClose(
                          all.stream().mapToDouble(bits -> bits.charAt(qubit) == '0' ? 1 : -1).sum()
                              / shots,
                          0.9 * reference.z(qubit),
                          6 / Math.sqrt(shots)));
          // Thirteen flips in a shot leave no trace of its parity.
          requireClose(
              all.stream()
                  .mapToInt(bits -> bits.replace("0", "").length() % 2)
                  .average()
                  .orElseThrow(),
              0.5,
              3 / Math.sqrt(shots));
        });
  }

  /** The half-chain entropy. Each trajectory is pure, so the other half has the same. */
  static Task<Estimate> monitor(Simulator simulator, int qubits, int shots) {
    DynamicCircuit circuit = Circuits.monitored(qubits);
    IntFunction<Estimate> half =
        first ->
            simulator
                .trajectories(circuit, Circuits.alternating(circuit.operationsAlone()))
                .entropy(
                    1, Shots.of(shots, 1), IntStream.range(first, first + qubits / 2).toArray());
    return new Task<>(
        () -> half.apply(0),
        entropy ->
            requireClose(entropy.value(), half.apply(qubits / 2).value(), 1e-8 * entropy.value()));
  }

  /**
   * The exact Σ (XX + Z) under noise, with its gradient. It is checked against trajectories, and by
   * finite differences.
   */
  static Task<ValueAndGradient> noisyEnergy(Simulator simulator, Circuit circuit) {
    Input input = Circuits.alternating(circuit);
    Observable energy = Circuits.ising(circuit.qubits(), 1);
    NoiseModel noise = NoiseModel.parse("depolarize=0.001");
    DoubleUnaryOperator along =
        shift ->
            simulator
                .run(
                    noise.over(
                        circuit.withParameters(
                            Arrays.stream(circuit.parameters()).map(p -> p + shift).toArray())),
                    input)
                .expectation(energy);
    return new Task<>(
        () -> simulator.run(noise.over(circuit), input).differentiateExpectation(energy),
        found -> {
          Estimate sampled =
              simulator
                  .run(noise.over(circuit), input)
                  .expectations(List.of(energy), Shots.of(200, 1))
                  .get(0);
          requireClose(found.value(), sampled.value(), 5 * sampled.error());
          requireClose(
              Arrays.stream(found.gradient()).sum(),
              (along.applyAsDouble(1e-6) - along.applyAsDouble(-1e-6)) / 2e-6,
              1e-4);
        });
  }

  /**
   * Every density of a chain that starts as 1010…, with hopping 1, loss 0.05 and dephasing 0.1. Far
   * from the ends it is that of an endless chain.
   */
  static Task<double[][]> openChain(Simulator simulator, int modes) {
    double loss = 0.05;
    double dephasing = 0.1;
    int[] rows = IntStream.range(0, 2 * modes - 2).map(k -> (k + 1) / 2).toArray();
    int[] columns = IntStream.range(0, rows.length).map(k -> rows[k ^ 1]).toArray();
    double[] ones = Arrays.stream(rows).mapToDouble(k -> 1).toArray();
    double[] times = IntStream.rangeClosed(1, 100).mapToDouble(i -> 0.1 * i).toArray();
    List<Observable> profile =
        IntStream.range(0, modes).mapToObj(j -> Observable.parse("0.5 - 0.5 Z" + j)).toList();
    return new Task<>(
        () ->
            simulator
                .quench(
                    QuadraticHamiltonian.of(
                        ComplexMatrix.sparse(modes, rows, columns, ones, new double[ones.length]),
                        modes),
                    Input.parse("10x" + modes / 2),
                    Bath.NONE.withLoss(loss).withDephasing(dephasing))
                .expectations(times, profile),
        values ->
            requireClose(
                values[modes / 2][99],
                Math.exp(-10 * loss) * (1 + contrast(dephasing, 10)) / 2,
                1e-9));
  }

  /**
   * The staggered density of an endless chain. With c(r) the size of ⟨a†a⟩ at the distance r, c(r)'
   * = 2 c(r-1) - 2 c(r+1) - γ c(r), and c(0)' = -4 c(1).
   */
  private static double contrast(double dephasing, double time) {
    double[] c = new double[200];
    c[0] = 1;
    for (int step = 0; step < 1000; step++) {
      double[] term = c.clone();
      for (int order = 1; order < 12; order++) {
        double[] last = term.clone();
        for (int r = 0; r < c.length - 1; r++) {
          term[r] =
              time
                  / 1000
                  / order
                  * (r == 0
                      ? -4 * last[1]
                      : 2 * last[r - 1] - 2 * last[r + 1] - dephasing * last[r]);
          c[r] += term[r];
        }
      }
    }
    return c[0];
  }

  record Ground(double energy, GaussianState state) {}

  /**
   * The ground energy and Γ of a general Hamiltonian on all pairs. Γ commutes with A, and ⟨H⟩ =
   * tr(AΓ) / 4.
   */
  static Task<Ground> ground(Simulator simulator, int qubits) {
    Hamiltonian terms = Hamiltonian.of(Circuits.layer(qubits).operations().get(0).terms());
    return new Task<>(
        () -> {
          Eigenmodes modes = simulator.diagonalize(QuadraticHamiltonian.of(terms, qubits));
          return new Ground(modes.groundEnergy(), modes.groundState());
        },
        ground -> {
          int size = 2 * qubits;
          double[] product =
              Dense.times(
                  Reference.generator(terms.terms(), 1, size),
                  Dense.flatten(ground.state.covariance()),
                  false);
          requireClose(
              IntStream.range(0, size).mapToDouble(i -> product[i * size + i]).sum() / 4,
              ground.energy,
              1e-6);
          IntStream.range(0, product.length)
              .forEach(i -> requireClose(product[i], product[i % size * size + i / size], 1e-8));
        });
  }

  /** Every ⟨Zⱼ⟩ at 100 times. Far from the ends, the critical chain has ⟨Z⟩ = 1/2 + J₁(8t) / 8t. */
  static Task<double[][]> quench(Simulator simulator, int qubits) {
    Observable sum = Circuits.ising(qubits, -1);
    double[] times = IntStream.range(0, 100).mapToDouble(i -> 0.1 * i).toArray();
    List<Observable> profile =
        IntStream.range(0, qubits).mapToObj(j -> Observable.parse("Z" + j)).toList();
    return new Task<>(
        () ->
            simulator
                .quench(QuadraticHamiltonian.of(sum, qubits), Input.zeros(qubits))
                .expectations(times, profile),
        values ->
            IntStream.range(0, times.length)
                .forEach(
                    i ->
                        requireClose(
                            values[qubits / 2][i],
                            IntStream.range(0, 400)
                                .mapToDouble(k -> Math.PI * (k + 0.5) / 800)
                                .map(
                                    k ->
                                        1
                                            - 2
                                                * Math.pow(
                                                    Math.cos(k)
                                                        * Math.sin(4 * times[i] * Math.sin(k)),
                                                    2))
                                .average()
                                .orElseThrow(),
                            1e-9)));
  }
}
