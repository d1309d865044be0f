package org.nfnet.internal.job;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.Circuit;
import org.nfnet.kernel.Kernels;

/** Operations on modes with one or more parameter vectors, and the kernels that run it. */
public final class Job {
  /** On a window an item gets one block of a GPU, and a block is no match for a core. */
  private static final int FEWEST_ITEMS_FOR_DEVICE = 32;

  private final Placement placement;
  private final Circuit circuit;
  private final List<double[]> parameters;

  /** A job for each of the vectors, which have been checked. */
  public Job(Placement placement, Circuit circuit, List<double[]> parameters) {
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

  /** The job for another circuit, in the same place. */
  public Job with(Circuit other) {
    return new Job(placement, other);
  }

  /** The job for other parameter vectors. */
  public Job with(List<double[]> vectors) {
    return new Job(placement, circuit, vectors);
  }

  /**
   * Places the call by the cost of its route, and returns that route; see {@link Placement#place}.
   */
  public <R> R place(Priced<R> priced) {
    placement.place(count() * priced.nanoseconds());
    return priced.route();
  }

  /** The same for dense work that has no choice of route. */
  public void place(double nanoseconds) {
    placement.place(count() * nanoseconds);
  }

  /** The cost that counts of so many items on a window, of so many nanoseconds each. */
  public double onWindow(long items, double nanoseconds) {
    return items * count() >= FEWEST_ITEMS_FOR_DEVICE * (long) placement.threads()
        ? items * nanoseconds
        : 0;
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
