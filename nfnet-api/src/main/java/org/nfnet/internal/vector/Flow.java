package org.nfnet.internal.vector;

import java.util.ArrayList;
import java.util.List;
import org.nfnet.internal.job.Job;
import org.nfnet.kernel.VectorKernel;
import org.nfnet.kernel.VectorKernel.Turn;

/**
 * An evolution exp(-iH) on a vector, by Taylor's series in slices of norm 1 at most.
 *
 * @param places the masks of each term
 * @param terms the Hamiltonian of each, times the time
 */
record Flow(List<Turn> places, List<double[]> terms) {
  /** About how many terms the series of one slice has. */
  static final int ORDERS = 19;

  /**
   * The positive nodes of Gauss and Legendre's rule of eight points on [-1, 1], each with its
   * weight.
   */
  private static final double[][] NODES = {
    {0.1834346424956498, 0.362683783378362},
    {0.525532409916329, 0.3137066458778873},
    {0.7966664774136267, 0.2223810344533745},
    {0.9602898564975363, 0.1012285362903763}
  };

  private double norm() {
    return terms.stream().mapToDouble(TwoLevel::norm).sum();
  }

  private long slices() {
    return (long) Math.max(1, Math.ceil(norm()));
  }

  void apply(Register ket) {
    for (long slice = slices(); slice > 0; slice--) {
      advance(ket, 1.0 / slices());
    }
  }

  private void advance(Register vector, double time) {
    List<Turn> identity = List.of(Register.number(1, 0));
    try (Register power = vector.turned(identity)) {
      double bound = 1;
      for (int order = 1; bound > 1e-18; order++) {
        Job.checkInterrupt();
        List<Turn> rates = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
          rates.add(Run.with(places.get(i), TwoLevel.rate(terms.get(i), time / order)));
        }
        power.become(power.turned(rates));
        vector.add(identity, power);
        bound *= Math.abs(time) * norm() / order;
      }
    }
  }

  /**
   * Undoes it on both vectors, and returns dL/dh of each term: its torque, integrated over the
   * time.
   */
  double[][] undo(Register ket, Register bra) {
    double[][] slopes = new double[terms.size()][TwoLevel.SIZE];
    double half = 0.5 / slices();
    double done = 0;
    for (long slice = 0; slice < slices(); slice++, done -= 2 * half) {
      for (int point = -NODES.length; point < NODES.length; point++) {
        double[] node = NODES[point < 0 ? ~point : point];
        double next = half * (1 + (point < 0 ? -node[0] : node[0]));
        advance(ket, done - next);
        advance(bra, done - next);
        done = next;
        double[] overlaps = ket.overlaps(places, bra);
        for (int i = 0; i < slopes.length; i++) {
          double[] torques = TwoLevel.torques(overlaps, VectorKernel.ENTRIES * i);
          for (int k = 0; k < torques.length; k++) {
            slopes[i][k] += half * node[1] * torques[k];
          }
        }
      }
    }
    advance(ket, done);
    advance(bra, done);
    return slopes;
  }
}
