package org.nfnet.internal.job;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.Circuit;
import org.nfnet.kernel.Kernels;

/**
 * Operations on modes with one or more parameter vectors, and the kernels that run them. A vector
 * ends in the angles of the interactions, if there are any between the operations.
 */
public final class Job {
  /** On a window an item gets one block of a GPU, and a block is no match for a core. */
  private static final int FEWEST_ITEMS_FOR_DEVICE = 32;

  private final Placement placement;
  private final Circuit circuit;
  private final List<double[]> parameters;
  private final double ceiling;

  /** A job for each of the vectors, which have been checked. */
  public Job(Placement placement, Circuit circuit, List<double[]> parameters) {
    this(placement, circuit, parameters, Double.POSITIVE_INFINITY);
  }

  private Job(Placement placement, Circuit circuit, List<double[]> parameters, double ceiling) {
    this.ceiling = ceiling;
    this.placement = placement;
    this.circuit = circuit;
    this.parameters = parameters;
  }

  /** A job for the circuit's own parameters. */
  public Job(Placement placement, Circuit circuit) {
    this(placement, circuit, List.of(circuit.parameters()));
  }

  public Kernels kernels() {
    return placement.kernels();
  }

  /** An optional kernel, without which a route declines. */
  public <K> K kernel(Function<Kernels, Optional<K>> optional, String purpose) {
    return placement.kernel(optional, purpose);
  }

  /** The job for another circuit with these vectors, in the same place. */
  public Job with(Circuit other, List<double[]> vectors) {
    return new Job(placement, other, vectors, ceiling);
  }

  /** The job for another circuit with its own parameters, in the same place. */
  public Job with(Circuit other) {
    return with(other, List.of(other.parameters()));
  }

  /** The job for other parameter vectors. */
  public Job with(List<double[]> vectors) {
    return with(circuit, vectors);
  }

  /** The same job, for a route that has to beat an offer of so many nanoseconds for each vector. */
  public Job toBeat(double nanoseconds) {
    return new Job(placement, circuit, parameters, nanoseconds);
  }

  /** Ends the planning of a route whose cost so far shows that it will not be taken. */
  public void requireCompetitive(double nanoseconds) {
    if (nanoseconds > ceiling) {
      throw new Declined("It would take longer.");
    }
  }

  /** Places the call by the cost for one vector; see {@link Placement#place}. */
  public void place(double nanoseconds) {
    placement.place(count() * nanoseconds);
  }

  /** Work on so many items on a window, of so many nanoseconds each. */
  public <W> Priced<W> onWindow(W work, long items, double nanoseconds) {
    boolean fillsDevice = items * count() >= FEWEST_ITEMS_FOR_DEVICE * (long) placement.threads();
    return fillsDevice
        ? new Priced<>(work, items * nanoseconds)
        : Priced.onHost(work, items * nanoseconds);
  }

  /** About how long all its vectors take, at so much for each on one core. */
  public double seconds(double nanoseconds) {
    return count() * nanoseconds / 1e9 / threads();
  }

  /** Whether the caller wants the plan, and no answer. */
  public boolean isDryRun() {
    return placement.isDryRun();
  }

  /** The most threads that work on the host may use. */
  public int threads() {
    return placement.threads();
  }

  /** Tells the caller which share of a long sum is done. */
  public void report(double share) {
    placement.report(share);
  }

  public Circuit circuit() {
    return circuit;
  }

  public List<double[]> parameters() {
    return parameters;
  }

  /** An array of zeros for each vector. */
  public List<double[]> zeroGradients() {
    return parameters.stream().map(vector -> new double[vector.length]).toList();
  }

  /** The number of parameter vectors. */
  public int count() {
    return parameters.size();
  }

  /**
   * Hands over as many vectors at a time as fit, at so many entries each, with the first's number.
   */
  public void forEachSlice(double entries, ObjIntConsumer<Job> reader) {
    int together = Math.min(batchSize(entries), count());
    for (int first = 0; first < count(); first += together) {
      reader.accept(with(parameters.subList(first, Math.min(first + together, count()))), first);
    }
  }

  /** Hands over the job of each vector alone, with its number. */
  public void forEachVector(ObjIntConsumer<Job> reader) {
    for (int vector = 0; vector < count(); vector++) {
      checkInterrupt();
      reader.accept(with(List.of(parameters.get(vector))), vector);
    }
  }

  /** Refuses work whose matrices, with so many entries in all, do not fit. */
  public void requireEntries(String work, double entries) {
    Memory.require(
        work, Double.BYTES * entries, kernels().storage().capacityBytes(), "the back end");
  }

  /** Whether matrices with so many entries in all fit. */
  public boolean fits(double entries) {
    return Double.BYTES * entries <= kernels().storage().capacityBytes();
  }

  /** Refuses a question about the job's circuit whose matrices do not fit. */
  public void requireEntries(double entries) {
    requireEntries("This question about " + circuit.qubits() + " qubits", entries);
  }

  /** How many items of so many entries each go into one batch: at least 1. */
  public int batchSize(double entries) {
    return (int) Math.max(1, kernels().storage().batchBytes() / (Double.BYTES * entries));
  }

  /** Ends the work if the calling thread has been interrupted. */
  public static void checkInterrupt() {
    Checks.notInterrupted(Thread.currentThread());
  }
}
