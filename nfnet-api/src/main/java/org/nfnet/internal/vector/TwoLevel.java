package org.nfnet.internal.vector;

import java.util.Arrays;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.form.internal.So4;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.VectorKernel;

/**
 * A gate or an interaction as two systems of two levels: (|00⟩, |11⟩) and (|01⟩, |10⟩), with the
 * lower mode first. Its Hamiltonian is h₀ + h·σ on each, which makes eight numbers. Matrices and
 * overlaps have the layout of a {@link VectorKernel.Turn}.
 */
final class TwoLevel {
  static final int SIZE = 8;

  /** The Hamiltonian nᵢ nⱼ. */
  static final double[] BOTH_OCCUPIED = {0.5, 0, 0, -0.5, 0, 0, 0, 0};

  private TwoLevel() {}

  /** The Hamiltonian of a term whose parameters begin at a place. It is linear in them. */
  static double[] hamiltonian(Gate term, double[] vector, int start) {
    double[] g = KernelForm.generator(term, vector, start);
    if (term.first() > term.second()) {
      g = new double[] {-g[0], -g[2], -g[1], -g[3], g[5], g[4]};
    }
    double constant = term.kind() == GateKind.CONSERVING ? (g[4] + g[5]) / 2 : 0;
    return new double[] {
      constant, -(g[1] + g[2]) / 2, (g[0] - g[3]) / 2, -(g[4] + g[5]) / 2,
      constant, (g[1] - g[2]) / 2, (g[0] + g[3]) / 2, (g[5] - g[4]) / 2
    };
  }

  /** The transpose of {@link #hamiltonian}. */
  static void addGradient(Gate term, double[] slopes, double[] gradient, int start) {
    for (int k = 0; k < term.kind().parameterCount(); k++) {
      double[] unit = new double[Gates.GENERATOR_SIZE];
      unit[k] = 1;
      gradient[start + k] += dot(hamiltonian(term, unit, 0), slopes);
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < SIZE; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  static boolean couples(double[] h) {
    return h[1] != 0 || h[2] != 0 || h[5] != 0 || h[6] != 0;
  }

  private static double length(double[] h, int at) {
    return Math.sqrt(h[at + 1] * h[at + 1] + h[at + 2] * h[at + 2] + h[at + 3] * h[at + 3]);
  }

  static double norm(double[] h) {
    return Math.max(Math.abs(h[0]) + length(h, 0), Math.abs(h[4]) + length(h, 4));
  }

  /** The matrix -i · factor · H. */
  static double[] rate(double[] h, double factor) {
    double[] entries = new double[VectorKernel.ENTRIES];
    for (int at = 0; at < SIZE; at += 4) {
      for (int side = 1, to = 2 * at; side >= -1; side -= 2, to += 4) {
        entries[to + 1] = -factor * (h[at] + side * h[at + 3]);
        entries[to + 2] = -factor * side * h[at + 2];
        entries[to + 3] = -factor * h[at + 1];
      }
    }
    return entries;
  }

  /** The matrix exp(-iH) = exp(-ih₀) (cos ω - i sinc ω h·σ), with ω = |h|. */
  static double[] exponential(double[] h) {
    double[] entries = new double[VectorKernel.ENTRIES];
    for (int at = 0; at < SIZE; at += 4) {
      double omega = length(h, at);
      double cos = Math.cos(omega);
      double sinc = So4.sinc(omega);
      double re = Math.cos(h[at]);
      double im = -Math.sin(h[at]);
      for (int side = 1, to = 2 * at; side >= -1; side -= 2, to += 4) {
        double z = -side * sinc * h[at + 3];
        double y = -side * sinc * h[at + 2];
        double x = -sinc * h[at + 1];
        entries[to] = re * cos - im * z;
        entries[to + 1] = re * z + im * cos;
        entries[to + 2] = re * y - im * x;
        entries[to + 3] = re * x + im * y;
      }
    }
    return entries;
  }

  /** The adjoint of a matrix whose flip changes the row alone. */
  static double[] adjoint(double[] entries) {
    double[] adjoint = new double[entries.length];
    for (int at = 0; at < entries.length; at += 4) {
      adjoint[at] = entries[at];
      adjoint[at + 1] = -entries[at + 1];
      adjoint[at + 2] = entries[(at ^ 4) + 2];
      adjoint[at + 3] = -entries[(at ^ 4) + 3];
    }
    return adjoint;
  }

  /** Im⟨λ|σ|ψ⟩ for each of the eight parts of a Hamiltonian, from the overlaps at a place. */
  static double[] torques(double[] overlaps, int start) {
    double[] torques = new double[SIZE];
    for (int at = 0, from = start; at < SIZE; at += 4, from += 8) {
      torques[at] = overlaps[from + 1] + overlaps[from + 5];
      torques[at + 1] = overlaps[from + 3] + overlaps[from + 7];
      torques[at + 2] = overlaps[from + 6] - overlaps[from + 2];
      torques[at + 3] = overlaps[from + 1] - overlaps[from + 5];
    }
    return torques;
  }

  /**
   * dL/dh from the torques t after exp(-iH): t sinc 2ω + h (h·t)(1 - sinc 2ω) / ω² + t × h sinc² ω.
   */
  static double[] slopes(double[] h, double[] t) {
    double[] slopes = t.clone();
    for (int at = 0; at < SIZE; at += 4) {
      double omega = length(h, at);
      double across = So4.sinc(2 * omega);
      double along =
          (h[at + 1] * t[at + 1] + h[at + 2] * t[at + 2] + h[at + 3] * t[at + 3])
              * (omega < 1e-4 ? 2.0 / 3 : (1 - across) / (omega * omega));
      double twist = So4.sinc(omega) * So4.sinc(omega);
      for (int k = 0; k < 3; k++) {
        int next = at + 1 + (k + 1) % 3;
        int last = at + 1 + (k + 2) % 3;
        slopes[at + 1 + k] =
            across * t[at + 1 + k]
                + along * h[at + 1 + k]
                + twist * (t[next] * h[last] - t[last] * h[next]);
      }
    }
    return slopes;
  }

  /**
   * The one-qubit gate that takes |0⟩ to cos(θ/2) |0⟩ + exp(iφ) sin(θ/2) |1⟩, for a Bloch vector.
   */
  static double[] fromZero(double[] bloch) {
    double half = Math.atan2(Math.hypot(bloch[0], bloch[1]), Math.abs(bloch[2])) / 2;
    double cos = bloch[2] < 0 ? Math.sin(half) : Math.cos(half);
    double sin = bloch[2] < 0 ? Math.cos(half) : Math.sin(half);
    double phi = Math.atan2(bloch[1], bloch[0]);
    return Arrays.copyOf(
        new double[] {
          cos,
          0,
          -sin * Math.cos(phi),
          sin * Math.sin(phi),
          cos,
          0,
          sin * Math.cos(phi),
          sin * Math.sin(phi)
        },
        VectorKernel.ENTRIES);
  }

  /** The one-qubit matrix (re + i im) diag(zero, one). */
  static double[] diagonal(double re, double im, double zero, double one) {
    return Arrays.copyOf(
        new double[] {re * zero, im * zero, 0, 0, re * one, im * one}, VectorKernel.ENTRIES);
  }
}
