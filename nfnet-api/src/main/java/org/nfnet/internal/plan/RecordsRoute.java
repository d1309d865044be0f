package org.nfnet.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.OneRecord;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.OutcomeTable;
import org.nfnet.internal.route.Outcomes;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Settled;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * Probabilities of a circuit with measurements in it, record by record. A record that fixes every
 * random choice leaves a unitary circuit, which is planned as any other.
 */
final class RecordsRoute implements CircuitRoute {

  @Override
  public String name() {
    return "records";
  }

  @Override
  public boolean isFirstChoice(Lowered circuit, Topic topic) {
    return circuit.has(Trait.RANDOM);
  }

  @Override
  public Priced<Values> table(Prepared state, int[] qubits, Pass pass) {
    requireRandom(state);
    Limits.RECORD_BITS.check(qubits.length);
    return OutcomeTable.plan(this, state, qubits, pass);
  }

  @Override
  public Priced<ProbabilityWork> probabilities(
      Prepared state, List<Query> queries, Detail detail, Pass pass) {
    if (detail.hasPhase()) {
      throw Declined.silently();
    }
    requireRandom(state);
    int[] written = state.steps().writtenBits();
    Limits.RECORD_BITS.check(written.length);
    List<String> records =
        IntStream.range(0, 1 << written.length)
            .mapToObj(index -> Bits.spread(index, written, state.steps().bits()))
            .toList();
    Map<Input, List<Integer>> byInput = Outcomes.rowsByInput(queries);
    List<Priced<ProbabilityWork>> parts = new ArrayList<>();
    byInput.forEach(
        (input, rows) ->
            parts.add(
                plan(
                        Prepared.of(state.job(), state.circuit(), input),
                        records,
                        rows.stream().map(row -> queries.get(row).outcome()).toList(),
                        pass)
                    .map(work -> new ProbabilityWork.AtRows(work, rows))));
    return Priced.all(parts).map(ProbabilityWork.Together::new);
  }

  @Override
  public Priced<ProbabilityWork> joint(
      Prepared state, String record, List<Outcome> outcomes, Pass pass) {
    state.circuit().requireNo(Trait.READOUT_ERROR);
    return plan(state, List.of(record), outcomes, pass);
  }

  private static void requireRandom(Prepared state) {
    if (!state.circuit().has(Trait.RANDOM)) {
      throw Declined.silently();
    }
  }

  /** The first record stands for all in the price. The others are planned as they run. */
  private static Priced<ProbabilityWork> plan(
      Prepared state, List<String> records, List<Outcome> outcomes, Pass pass) {
    Priced<ProbabilityWork> first = ofRecord(state, records.get(0), outcomes, pass);
    Priced<ProbabilityWork> all =
        first.plus(Prices.CONE_STEP * state.steps().steps().size()).times(records.size());
    return records.size() == 1
        ? all
        : all.map(unused -> new SumOverRecords(state, records, outcomes));
  }

  private static Priced<ProbabilityWork> ofRecord(
      Prepared state, String record, List<Outcome> outcomes, Pass pass) {
    OneRecord path = new OneRecord(state, record);
    List<Query> queries = new ArrayList<>();
    List<Integer> rows = new ArrayList<>();
    Map<Integer, Probability> ruledOut = new HashMap<>();
    for (int row = 0; row < outcomes.size(); row++) {
      Optional<Query> query = path.query(outcomes.get(row));
      if (query.isPresent()) {
        queries.add(query.get());
        rows.add(row);
      } else {
        ruledOut.put(row, Probability.ZERO);
      }
    }
    if (queries.isEmpty()) {
      return new Priced<>(new Settled(ruledOut), 0);
    }
    Subject unitary =
        new Subject(
            path.derived().job(state.job()), path.derived().circuit(), queries.get(0).input());
    return Planner.<ProbabilityWork>cheapest(
            unitary,
            Topic.PROBABILITIES,
            (route, own) -> route.probabilities(own, queries, Detail.ERROR, pass))
        .map(
            work ->
                new ProbabilityWork.AtRows(
                    new Scaled(work.through(path.derived()), path.logFactor()), rows))
        .map(work -> new ProbabilityWork.Together(List.of(work, new Settled(ruledOut))));
  }

  /** All rows of some work, times exp(log). */
  private record Scaled(ProbabilityWork inner, double log) implements ProbabilityWork {
    private Probability scale(Probability p) {
      return new Probability(p.log() + log, p.error(), 0);
    }

    @Override
    public void evaluate(Job job, Probability[][] results) {
      inner.evaluate(job, results);
      Arrays.stream(results).forEach(row -> Arrays.setAll(row, i -> scale(row[i])));
    }

    @Override
    public void differentiate(
        Job job, Probability[] results, Objective objective, double[] gradient) {
      inner.differentiate(job, results, (row, p) -> objective.weight(row, scale(p)), gradient);
      Arrays.setAll(results, i -> scale(results[i]));
    }
  }

  private record SumOverRecords(Prepared state, List<String> records, List<Outcome> outcomes)
      implements ProbabilityWork {
    @Override
    public void evaluate(Job job, Probability[][] results) {
      Arrays.stream(results).forEach(row -> Arrays.fill(row, Probability.ZERO));
      for (String record : records) {
        Probability[][] joint =
            ofRecord(state.with(job), record, outcomes, Pass.FORWARD)
                .work()
                .evaluateAll(job, outcomes.size());
        for (int vector = 0; vector < joint.length; vector++) {
          for (int row = 0; row < outcomes.size(); row++) {
            results[vector][row] = results[vector][row].plus(joint[vector][row]);
          }
        }
      }
    }

    /** A record has its share of a row's weight. */
    @Override
    public void differentiate(
        Job job, Probability[] results, Objective objective, double[] gradient) {
      evaluate(job, new Probability[][] {results});
      Objective share =
          (row, joint) ->
              joint.isZero()
                  ? 0
                  : objective.weight(row, results[row])
                      * Math.exp(joint.log() - results[row].log());
      for (String record : records) {
        ofRecord(state.with(job), record, outcomes, Pass.BOTH_WAYS)
            .work()
            .differentiate(job, new Probability[results.length], share, gradient);
      }
    }
  }
}
