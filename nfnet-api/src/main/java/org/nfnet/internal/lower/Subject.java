package org.nfnet.internal.lower;

import java.util.List;
import java.util.Optional;
import org.nfnet.internal.job.Job;
import org.nfnet.measure.Input;
import org.nfnet.measure.Query;

/**
 * What a question is about, before a reading of its circuit has been chosen.
 *
 * @param job that of the circuit's operations
 */
public record Subject(Job job, Lowered circuit, Input input) {
  /** For some queries, each of which brings its own input. */
  public static Subject of(Job job, Lowered circuit, List<Query> queries) {
    return new Subject(
        job,
        circuit,
        queries.isEmpty() ? Input.parse("0x" + circuit.qubits()) : queries.get(0).input());
  }

  /** An imported circuit's shortcuts may decline the input here. */
  public Prepared prepared() {
    return Prepared.of(job, circuit, input);
  }

  /** The same in the circuit's next reading, if it has one. */
  public Optional<Subject> fallback() {
    return circuit.fallback().map(other -> with(other, input));
  }

  /** See {@link Lowered#alone}. */
  public Subject alone() {
    return new Subject(job, circuit.alone(), input);
  }

  /** The same with other vectors. */
  public Subject with(Job other) {
    return new Subject(other, circuit, input);
  }

  /** Another circuit and input, in the same place. */
  public Subject with(Lowered other, Input start) {
    return new Subject(other.job(job), other, start);
  }
}
