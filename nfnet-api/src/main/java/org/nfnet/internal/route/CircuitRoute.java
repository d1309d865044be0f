package org.nfnet.internal.route;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Terms;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * A route for circuits. Each method makes an offer or declines. A route that has means gets series,
 * small tables, their probabilities and Γ from them.
 *
 * <p>Only shots include the error of reading the final qubits. The questions apply it to the rest.
 */
public interface CircuitRoute extends Route {
  /** The mean of each row of terms. */
  default Priced<Values> means(Prepared state, Terms terms, Pass pass) {
    throw Declined.silently();
  }

  /** Those means at each tick in turn, for a job with one vector. */
  default Priced<Values> series(Prepared state, Terms terms) {
    return TickByTick.plan(this, state, terms);
  }

  /** Γ on the modes listed, row by row and exactly skew. */
  default Priced<Values> covariance(Prepared state, int[] modes) {
    PairProducts pairs = new PairProducts(modes);
    return means(state, Terms.onModes(pairs.products()), Pass.FORWARD).map(pairs::toMatrix);
  }

  /** The probabilities of all outcomes of some qubits, with the first as the highest bit. */
  default Priced<Values> table(Prepared state, int[] qubits, Pass pass) {
    return ParityExpansion.ofFew(this, state, qubits, pass);
  }

  /** The probability of each query. The state has the input of one of them. */
  default Priced<ProbabilityWork> probabilities(
      Prepared state, List<Query> queries, Detail detail, Pass pass) {
    if (detail.hasPhase()) {
      throw Declined.silently();
    }
    return Outcomes.planEach(
        state, queries, some -> TableEntries.of(table(some.state(), some.qubits(), pass), some));
  }

  /** The joint probability of a record, which has a symbol for each bit, and each outcome. */
  default Priced<ProbabilityWork> joint(
      Prepared state, String record, List<Outcome> outcomes, Pass pass) {
    throw Declined.silently();
  }

  /** Shots of some qubits, for a job with one vector. */
  default Priced<ShotWork> shots(Prepared state, int[] qubits, int shots) {
    throw Declined.silently();
  }

  /** The mean of each row of terms, in each trajectory. */
  default Priced<Sampled> sampledMeans(Prepared state, Terms terms, Sampling sampling) {
    throw Declined.silently();
  }

  /** The Rényi entropy of the modes that some qubits read, in each trajectory. */
  default Priced<Sampled> entropy(Prepared state, int[] qubits, double order, Sampling sampling) {
    throw Declined.silently();
  }

  /** The mean of each observable to second order in the interactions. */
  default Priced<Function<Job, List<Expansion>>> orders(Prepared state, Sums observables) {
    throw Declined.silently();
  }

  /**
   * The fidelities of the first so many states with the last so many, which may be the same ones.
   */
  default Priced<Supplier<double[][]>> fidelities(List<Prepared> states, int rows, int columns) {
    throw Declined.silently();
  }
}
