package org.nfnet.internal.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.nfnet.internal.job.Job;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;
import org.nfnet.kernel.VectorKernel;
import org.nfnet.kernel.VectorKernel.Plane;
import org.nfnet.kernel.VectorKernel.Turn;

/**
 * One vector on the back end. Turns wait until it is read, so that the kernel gets many at once.
 */
final class Register implements AutoCloseable {
  private static final int MOST_WAITING = 256;

  private final Storage storage;
  private final VectorKernel kernel;
  private final List<Turn> waiting = new ArrayList<>();
  private Matrices vector;

  private Register(Storage storage, VectorKernel kernel, Matrices vector) {
    this.storage = storage;
    this.kernel = kernel;
    this.vector = vector;
  }

  static VectorKernel kernel(Job job) {
    return job.kernel(Kernels::stateVector, "a state vector");
  }

  /** The vector with these real parts and then these imaginary parts. */
  static Register of(Job job, double... parts) {
    Storage storage = job.kernels().storage();
    return new Register(storage, kernel(job), storage.upload(1, 2, parts.length / 2, parts));
  }

  /** The factor re + i im. */
  static Turn number(double re, double im) {
    return new Turn(0, 0, 0, 0, TwoLevel.diagonal(re, im, 1, 1));
  }

  int size() {
    return vector.columns();
  }

  void turn(Turn turn) {
    waiting.add(turn);
    if (waiting.size() == MOST_WAITING) {
      flush();
    }
  }

  private void flush() {
    if (!waiting.isEmpty()) {
      Job.checkInterrupt();
      kernel.apply(waiting, vector);
      waiting.clear();
    }
  }

  private Matrices current() {
    flush();
    return vector;
  }

  /** A new register with the sum of what each turn makes of this one. */
  Register turned(List<Turn> turns) {
    return filled(size(), sum -> sum.add(turns, this));
  }

  void add(List<Turn> turns, Register source) {
    if (!turns.isEmpty()) {
      kernel.addTurned(turns, source.current(), current());
    }
  }

  Register restricted(Plane plane, double factor) {
    return filled(size() / 2, half -> kernel.restrict(plane, factor, current(), half.vector));
  }

  Register extended(Plane plane, double factor) {
    return filled(2 * size(), whole -> kernel.extend(plane, factor, current(), whole.vector));
  }

  private Register filled(int size, Consumer<Register> filler) {
    Register made = new Register(storage, kernel, storage.zeros(1, 2, size));
    try {
      filler.accept(made);
      return made;
    } catch (RuntimeException | Error e) {
      made.close();
      throw e;
    }
  }

  /** Takes over another's vector, and frees its own. */
  void become(Register other) {
    Matrices taken = other.current();
    close();
    vector = taken;
  }

  /** Exchanges vectors with another. */
  void swap(Register other) {
    Matrices own = current();
    vector = other.current();
    other.vector = own;
  }

  /** See {@link VectorKernel#overlaps}; this is the ket. */
  double[] overlaps(List<Turn> turns, Register bra) {
    return turns.isEmpty() ? new double[0] : kernel.overlaps(turns, bra.current(), current());
  }

  /** The squared lengths of the parts to which a mask gives 0 and 1. */
  double[] weights(int mask) {
    double[] overlaps = overlaps(List.of(new Turn(0, 0, mask, 0, new double[0])), this);
    return new double[] {overlaps[0], overlaps[4]};
  }

  /** All real parts and then all imaginary parts. The array may change with the next turn. */
  double[] parts() {
    return storage.download(current());
  }

  @Override
  public void close() {
    waiting.clear();
    vector.close();
  }
}
