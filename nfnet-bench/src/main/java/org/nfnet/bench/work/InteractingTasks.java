package org.nfnet.bench.work;

import static org.nfnet.bench.work.Task.requireClose;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.Samples;
import org.nfnet.SecondOrder;
import org.nfnet.Simulator;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Interaction;
import org.nfnet.circuit.Operation;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;

/** Two chains of conserving gates with interactions, from half filling. */
final class InteractingTasks {
  private InteractingTasks() {}

  private static void hop(
      InteractingCircuit.Builder circuit,
      int length,
      int layers,
      double most,
      RandomGenerator random) {
    for (int layer = 0; layer < layers; layer++) {
      for (int mode = layer % 2; mode < 2 * length - 1; mode += 2) {
        if (mode != length - 1) {
          circuit.add(
              Gate.conserving(
                  mode,
                  mode + 1,
                  0,
                  0,
                  random.nextDouble(-most, most),
                  random.nextDouble(-most, most)));
        }
      }
    }
  }

  /** Chains of 32, joined by so many layers of eight interactions. */
  static InteractingCircuit hubbard(int layers) {
    RandomGenerator random = Circuits.random();
    InteractingCircuit.Builder circuit = InteractingCircuit.builder(64);
    for (int layer = 0; layer < layers; layer++) {
      hop(circuit, 32, 8, 0.5, random);
      IntStream.range(12, 20).forEach(site -> circuit.interact(site, 32 + site, 1));
    }
    hop(circuit, 32, 8, 0.5, random);
    return circuit.build();
  }

  /**
   * Chains of 36, with 16 interactions along each and 3 across. As in chemistry, most are far below
   * the largest, 0.25.
   */
  static InteractingCircuit layer() {
    RandomGenerator random = Circuits.random();
    InteractingCircuit.Builder circuit = InteractingCircuit.builder(72);
    hop(circuit, 36, 36, 0.3, random);
    IntStream.range(0, 32)
        .map(i -> i / 16 * 36 + 10 + i % 16)
        .forEach(mode -> circuit.interact(mode, mode + 1, 0.25 * Math.pow(random.nextDouble(), 4)));
    IntStream.of(0, 4, 8)
        .forEach(
            site -> circuit.interact(site, 36 + site, 0.25 * Math.pow(random.nextDouble(), 4)));
    hop(circuit, 36, 36, 0.3, random);
    return circuit.build();
  }

  /** Four layers of general gates on 1000 qubits, with a CZ after each gate. */
  static InteractingCircuit shallow() {
    InteractingCircuit.Builder circuit = InteractingCircuit.builder(1000);
    for (Operation operation : Circuits.brick(1000, 4).operations()) {
      circuit
          .add(operation)
          .interact(((Gate) operation).first(), ((Gate) operation).second(), Math.PI);
    }
    return circuit.build();
  }

  /**
   * All densities of ten Hubbard sites, after ten steps with U = 4 and dt = 0.2 from the Néel
   * state. A mirror that also flips the spins leaves both that state and the steps as they are.
   */
  static Task<double[]> sites(Simulator simulator) {
    InteractingCircuit.Builder builder = InteractingCircuit.builder(20);
    for (int step = 0; step < 10; step++) {
      for (int parity = 0; parity < 2; parity++) {
        for (int mode = parity; mode < 19; mode += 2) {
          if (mode != 9) {
            builder.add(Gate.conserving(mode, mode + 1, 0, 0, -0.2, 0));
          }
        }
      }
      IntStream.range(0, 10).forEach(site -> builder.interact(site, 10 + site, 0.8));
    }
    InteractingCircuit circuit = builder.build();
    return new Task<>(
        () -> simulator.run(circuit, Input.parse("10x5,01x5")).densities(),
        densities -> {
          requireClose(Arrays.stream(densities, 0, 10).sum(), 5, 1e-10);
          IntStream.range(0, 10)
              .forEach(mode -> requireClose(densities[mode], densities[19 - mode], 1e-10));
        });
  }

  private static Input start(InteractingCircuit circuit) {
    return Input.parse("10x" + circuit.qubits() / 2);
  }

  /**
   * ln p of outcome = input. The inverse circuit has the same, and shares no intermediate number.
   */
  static Task<Double> probability(Simulator simulator, InteractingCircuit circuit) {
    Outcome outcome = Circuits.same(start(circuit));
    return new Task<>(
        () -> simulator.run(circuit, start(circuit)).logProbability(outcome),
        log -> {
          InteractingCircuit.Builder inverse = InteractingCircuit.builder(circuit.qubits());
          List<Operation> gates = circuit.free().operationsAlone().operations();
          for (int place = gates.size(), next = circuit.interactions().size() - 1;
              place > 0;
              place--) {
            for (; next >= 0 && circuit.interactions().get(next).place() == place; next--) {
              Interaction one = circuit.interactions().get(next);
              inverse.interact(one.first(), one.second(), -one.angle());
            }
            Gate gate = (Gate) gates.get(place - 1);
            inverse.add(
                Gate.of(
                    gate.kind(),
                    gate.first(),
                    gate.second(),
                    Arrays.stream(gate.parameters()).map(p -> -p).toArray()));
          }
          requireClose(
              log, simulator.run(inverse.build(), start(circuit)).logProbability(outcome), 1e-7);
        });
  }

  /** Each shot keeps the particles of the first chain. */
  static Task<Samples> shots(Simulator simulator, InteractingCircuit circuit, int shots) {
    RandomGenerator random = Circuits.random();
    int length = circuit.qubits() / 2;
    return new Task<>(
        () -> simulator.run(circuit, start(circuit)).sample(shots, random),
        samples ->
            IntStream.range(0, shots)
                .forEach(
                    shot ->
                        requireClose(
                            samples.get(shot).substring(0, length).replace("0", "").length(),
                            length / 2.0,
                            0)));
  }

  /**
   * Every ⟨Z⟩ of two chains of 60, after 20 layers of hops and of 60 interactions. Each order keeps
   * the particle number.
   */
  static Task<List<SecondOrder>> weak(Simulator simulator) {
    RandomGenerator random = Circuits.random();
    InteractingCircuit.Builder builder = InteractingCircuit.builder(120);
    for (int layer = 0; layer < 20; layer++) {
      hop(builder, 60, 2, 0.3, random);
      IntStream.range(0, 60).forEach(site -> builder.interact(site, 60 + site, 0.02));
    }
    hop(builder, 60, 2, 0.3, random);
    InteractingCircuit circuit = builder.build();
    List<Observable> all =
        IntStream.range(0, 120).mapToObj(qubit -> Observable.parse("Z" + qubit)).toList();
    return new Task<>(
        () -> simulator.run(circuit, start(circuit)).perturb(all),
        means -> requireClose(means.stream().mapToDouble(SecondOrder::value).sum(), 0, 1e-10));
  }
}
