package org.nfnet.bench.work;

import java.util.Locale;
import java.util.function.Function;
import org.nfnet.Simulator;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;

/** The workloads, each with the time that it must reach. */
public enum Workload {
  PAPER_1000(0.005, 0, simulator -> Tasks.returnProbability(simulator, Circuits.paper(1000))),
  RING_10K(0.05, 0, simulator -> Tasks.returnProbability(simulator, Circuits.paper(10_000))),
  RING_1M(5, 0, simulator -> Tasks.returnProbability(simulator, Circuits.paper(1_000_000))),
  BRICK_100K(
      15, 0, simulator -> Tasks.longReturnProbability(simulator, Circuits.brick(100_000, 10))),
  BRICK_SHOTS_1000(0.5, 0, simulator -> Tasks.sample(simulator, Circuits.brick(1000, 10), 100)),
  ENERGY_4000(0.4, 0, simulator -> Tasks.energy(simulator, Circuits.brick(4000, 4))),
  NOISY_1000(8, 0, simulator -> PhysicsTasks.noisy(simulator, Circuits.brick(1000, 10), 1000)),
  MONITOR_256(25, 0, simulator -> PhysicsTasks.monitor(simulator, 256, 16)),
  GROUND_1000(30, 0, simulator -> PhysicsTasks.ground(simulator, 1000)),
  QUENCH_1000(4, 0, simulator -> PhysicsTasks.quench(simulator, 1000)),
  OPEN_10K(50, 0, simulator -> PhysicsTasks.openChain(simulator, 10_000)),
  NOISY_ENERGY_1000(
      0.3, 0, simulator -> PhysicsTasks.noisyEnergy(simulator, Circuits.brick(1000, 4))),
  CLASSIFIER_64(1, 0, simulator -> LearningTasks.classifier(simulator, Circuits.brick(64, 4), 256)),
  GRAM_64(5, 0, simulator -> LearningTasks.gram(simulator, Circuits.brick(64, 4), 200)),
  DENSE_1000(0.45, 3.95e9, simulator -> Tasks.returnProbability(simulator, Circuits.dense(1000))),
  BATCH_1000(1.2, 0, simulator -> Tasks.batch(simulator, Circuits.dense(1000), 64)),
  SCORE_1000(3.5, 0, simulator -> Tasks.score(simulator, Circuits.dense(1000), 64)),
  SCORE_CONSERVING_1000(
      1.3, 0, simulator -> Tasks.score(simulator, Circuits.dense(1000, GateKind.CONSERVING), 64)),
  NEAR_1000(3, 0, simulator -> Tasks.near(simulator, Circuits.dense(1000), 10_000, 20)),
  GRADIENT_1000(1.5, 1.28e10, simulator -> Tasks.logGradient(simulator, Circuits.dense(1000))),
  SAMPLE_1000(4.5, 6.0e10, simulator -> Tasks.sample(simulator, Circuits.dense(1000), 16)),
  LAYER_1000(13, 0, simulator -> Tasks.returnProbability(simulator, Circuits.layer(1000))),
  HUBBARD_16(
      0.1, 0, simulator -> InteractingTasks.probability(simulator, InteractingTasks.hubbard(2))),
  HUBBARD_24(
      25, 0, simulator -> InteractingTasks.probability(simulator, InteractingTasks.hubbard(3))),
  LAYER_35(0.5, 0, simulator -> InteractingTasks.probability(simulator, InteractingTasks.layer())),
  LAYER_35_SHOTS(
      100, 0, simulator -> InteractingTasks.shots(simulator, InteractingTasks.layer(), 100)),
  CZ_1000(1, 0, simulator -> InteractingTasks.probability(simulator, InteractingTasks.shallow())),
  HUBBARD_SITES_10(3, 0, InteractingTasks::sites),
  WEAK_1200(15, 0, InteractingTasks::weak),
  PFAFFIAN_2000(0.33, 2.67e9, simulator -> Tasks.pfaffians(simulator, 1, 2000)),
  PFAFFIAN_128(0.2, 3.58e8, simulator -> Tasks.pfaffians(simulator, 512, 128)),
  PFAFFIAN_16(0.09, 8.9e7, simulator -> Tasks.pfaffians(simulator, 65_536, 16)),
  TABLE_24(
      3,
      0,
      simulator ->
          Tasks.table(simulator, Circuits.of(Layout.ring(48).repeat(20), GateKind.GENERAL), 24)),
  SAMPLE_32(0.1, 0, simulator -> Tasks.sample(simulator, Circuits.brick(32, 20), 1000)),
  PATTERN_196(0.01, 0, Tasks::pattern),
  BORN_50(0.005, 0, Tasks::born),
  MAXCUT_24(0.005, 0, Tasks::maxCut);

  private final double target;
  private final double flops;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final Function<Simulator, Task<?>> task;

  Workload(double target, double flops, Function<Simulator, Task<?>> task) {
    this.target = target;
    this.flops = flops;
    this.task = task;
  }

  /** The time to reach, in units of G. */
  public double target() {
    return target;
  }

  /** The flops of its products and eliminations, or 0 where they depend on the data. */
  public double flops() {
    return flops;
  }

  public Task<?> task(Simulator simulator) {
    return task.apply(simulator);
  }

  /** The name in the report, such as paper-1000. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
