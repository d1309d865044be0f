package org.nfnet.internal.spectral;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.nfnet.circuit.Gate;
import org.nfnet.internal.job.Job;
import org.nfnet.measure.GaussianState;

/**
 * Gates on neighbours that make a pure Gaussian state from all zeros.
 *
 * @param isOdd whether an X on the last qubit has to come first
 */
public record Preparation(List<Gate> gates, boolean isOdd) {
  private static final double NEGLIGIBLE = 1e-15;
  private static final double LARGEST_MEAN = 1e-9;

  /**
   * A rotation by an angle in the plane of one Majorana and a unit vector on the next few, up to
   * the end of a gate.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Turn(int pivot, double[] unit, double angle, double cosine, double sine) {
    void apply(double[] x) {
      double along = 0;
      for (int k = 0; k < unit.length; k++) {
        along += unit[k] * x[pivot + 1 + k];
      }
      double change = (cosine - 1) * along - sine * x[pivot];
      x[pivot] = cosine * x[pivot] + sine * along;
      for (int k = 0; k < unit.length; k++) {
        x[pivot + 1 + k] += change * unit[k];
      }
    }

    Gate inverse() {
      int mode = pivot / 2;
      return unit.length == 3
          ? Gate.general(
              mode, mode + 1, -angle * unit[1], -angle * unit[2], 0, 0, -angle * unit[0], 0)
          : Gate.general(mode, mode + 1, 0, 0, -angle * unit[0], -angle * unit[1], 0, 0);
    }
  }

  public static boolean isPossible(GaussianState state) {
    return state.isPure()
        && Arrays.stream(state.means()).allMatch(mean -> Math.abs(mean) < LARGEST_MEAN);
  }

  /**
   * A sweep from the far end turns a mode's first row of Γ onto its second Majorana, which leaves
   * the mode empty and alone.
   */
  public static Preparation of(GaussianState state) {
    double[][] gamma = state.covariance();
    Deque<Gate> gates = new ArrayDeque<>();
    for (int top = 0; top + 2 < gamma.length; top += 2) {
      Job.checkInterrupt();
      List<Turn> sweep = sweep(gamma[top].clone(), top);
      sweep.forEach(turn -> gates.push(turn.inverse()));
      turnRows(gamma, top + 1, sweep);
      for (int k = top + 1; k < gamma.length; k++) {
        for (int l = k + 1; l < gamma.length; l++) {
          double held = gamma[k][l];
          gamma[k][l] = -gamma[l][k];
          gamma[l][k] = -held;
        }
        gamma[k][k] = -gamma[k][k];
      }
      turnRows(gamma, top + 1, sweep);
    }
    return new Preparation(List.copyOf(gates), gamma[gamma.length - 2][gamma.length - 1] < 0);
  }

  private static void turnRows(double[][] gamma, int from, List<Turn> sweep) {
    // Eight rows at a time: each turn waits for the one before it in its own row.
    for (int first = from; first < gamma.length; first += 8) {
      for (Turn turn : sweep) {
        for (int row = first; row < Math.min(first + 8, gamma.length); row++) {
          turn.apply(gamma[row]);
        }
      }
    }
  }

  private static List<Turn> sweep(double[] row, int top) {
    List<Turn> sweep = new ArrayList<>();
    for (int first = row.length - 4; first >= top; first -= 2) {
      int pivot = first == top ? top + 1 : first;
      double[] unit = Arrays.copyOfRange(row, pivot + 1, first + 4);
      double length = Math.sqrt(Arrays.stream(unit).map(x -> x * x).sum());
      if (length > NEGLIGIBLE || (first == top && row[pivot] < 0)) {
        Arrays.setAll(unit, k -> length > 0 ? unit[k] / length : k == 0 ? 1 : 0);
        double angle = Math.atan2(length, row[pivot]);
        Turn turn = new Turn(pivot, unit, angle, Math.cos(angle), Math.sin(angle));
        turn.apply(row);
        sweep.add(turn);
      }
    }
    return sweep;
  }
}
