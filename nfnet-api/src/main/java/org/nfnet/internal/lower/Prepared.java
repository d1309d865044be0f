package org.nfnet.internal.lower;

import java.util.Optional;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.Conservation;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Sector;
import org.nfnet.measure.Input;

/**
 * What a question is about: a lowered circuit, the state that it starts from, and the job that runs
 * it.
 *
 * @param given the input as the user gave it
 * @param input the state that the operations start from
 * @param sector the parities of that state on the rings
 */
public record Prepared(Job job, Lowered circuit, Input given, Input input, Sector sector) {
  /** The job is that of the circuit's operations. */
  public static Prepared of(Job job, Lowered circuit, Input given) {
    Input input = circuit.ends().prepare(given);
    return new Prepared(
        job, circuit, given, input, Sector.of(job.kernels(), circuit.ends().rings(), input));
  }

  /** Another circuit and input, in the same place. */
  public Prepared with(Lowered other, Input start) {
    return of(other.job(job), other, start);
  }

  /** The same with other vectors. */
  public Prepared with(Job other) {
    return new Prepared(other, circuit, given, input, sector);
  }

  public StepList steps() {
    return circuit.steps();
  }

  public Readout readout() {
    return circuit.readout();
  }

  /** The laws that the measured bits obey, if the input is a basis state of the readout. */
  public Optional<Conservation> conservation() {
    boolean isMixed =
        circuit.has(Trait.RANDOM) || circuit.has(Trait.FLIPS) || circuit.has(Trait.READOUT_ERROR);
    return input.isBasisState() && readout().hadamards() == 0 && !isMixed
        ? Optional.of(new Conservation(job.circuit(), input))
        : Optional.empty();
  }
}
