package org.nfnet.internal.backend;

import java.util.List;
import java.util.SplittableRandom;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.error.BackendException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Placement;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.question.Amplitudes;
import org.nfnet.internal.question.Means;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.Sampling;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.kernel.Kernels;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Query;

/**
 * A quick check that reaches the gates, both eigenproblems, a product, a Pfaffian, an LU and each
 * kernel of the window. A particle that hops through the angle θ is found on the other mode with p
 * = sin²θ.
 */
final class KnownAnswers {
  private static final double GATE_ANGLE = 0.3;
  private static final double EVOLUTION_ANGLE = 0.4;
  private static final double TOLERANCE = 1e-12;
  private static final Gate HOP = Gate.general(0, 1, 0, GATE_ANGLE, -GATE_ANGLE, 0, 0, 0);
  private static final Input START = Input.parse("10");

  private KnownAnswers() {}

  static void check(Kernels kernels) {
    Lowered hop = Lowered.of(Circuit.builder(2).add(HOP).build());
    Job job = new Job(Placement.on(kernels, 1), hop.operations());
    Subject subject = new Subject(job, hop, START);
    checkDense(subject);
    if (kernels.pairForm().isPresent()) {
      require(
          "A probability in the pair form",
          Math.pow(Math.sin(GATE_ANGLE), 2),
          Math.exp(Amplitudes.of(subject, List.of(Query.parse("10", "01")))[0][0].log()));
    }
    if (kernels.covarianceWindow().isPresent()) {
      BlockPlan plan =
          BlockPlan.find(
                  job.circuit(),
                  START,
                  List.of(new int[] {2, 3}),
                  new Allowance((gates, width) -> 0, 1))
              .orElseThrow();
      require("A mean on the window", Math.cos(2 * GATE_ANGLE), plan.read(job)[1]);
    }
    if (kernels.trajectories().isPresent()) {
      DynamicCircuit flipped =
          DynamicCircuit.builder(2, 0).add(HOP).noise(Channel.FLIP, 1, 1).measure(0).build();
      Means.of(
          subject.with(Lowered.of(StepList.of(flipped)), START),
          List.of(Observable.parse("Z0 Z1")),
          new Sampling(false, 1, DrawSource.of(new SplittableRandom(1))),
          (moment, values) -> require("A mean in a trajectory", 1, values[0]));
    }
    kernels
        .hermitian()
        .ifPresent(
            kernel ->
                require(
                    "The lower level of Y / 2 + Z / 2",
                    -Math.sqrt(0.5),
                    kernel.eigenvectors(new double[] {0.5, 0, 0, -0.5, 0, 0.5, -0.5, 0}, 2)[0]));
  }

  private static void checkDense(Subject subject) {
    Circuit hop =
        Circuit.builder(2)
            .conserving(0, 1, 0, 0, GATE_ANGLE, 0)
            .evolve(Hamiltonian.of(Gate.conserving(0, 1, 0, 0, 1, 0)), EVOLUTION_ANGLE)
            .build();
    List<Query> queries = List.of(Query.parse("10", "01"), Query.parse("10", ".1"));
    for (double log :
        Probabilities.logarithms(
            Probabilities.of(subject.with(Lowered.of(hop), START), queries, Detail.NONE)[0])) {
      require("A probability", Math.pow(Math.sin(GATE_ANGLE + EVOLUTION_ANGLE), 2), Math.exp(log));
    }
  }

  private static void require(String name, double expected, double found) {
    if (!(Math.abs(found - expected) < TOLERANCE)) {
      throw new BackendException(
          name + " is " + expected + ", but came out as " + found + ".", null);
    }
  }
}
