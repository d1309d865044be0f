package org.nfnet.internal.question;

import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.route.Sampled;
import org.nfnet.internal.route.Sampling;
import org.nfnet.internal.route.Topic;

/** The Rényi entropy, in nats, of the modes that some qubits read. */
public final class Entanglement {
  private Entanglement() {}

  /** Gives the sink the exact entropy at each moment, or else that of each trajectory. */
  public static void entropy(
      Subject subject, int[] qubits, double order, Sampling sampling, Sampling.Sink sink) {
    Topic topic = sampling.isEstimate(subject.circuit()) ? Topic.SAMPLED_ENTROPY : Topic.ENTROPY;
    Planner.Plan<Sampled> plan =
        Planner.choose(
            subject, topic, (route, state) -> route.entropy(state, qubits, order, sampling));
    plan.work().run(plan.job(), sink);
  }
}
