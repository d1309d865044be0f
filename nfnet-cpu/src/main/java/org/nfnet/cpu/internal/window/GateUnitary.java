package org.nfnet.cpu.internal.window;

import org.nfnet.form.internal.Generator;
import org.nfnet.form.internal.So4;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/**
 * A gate on its two modes: exp(-i h·σ) = q₀ - i q·σ on (|00⟩, |11⟩), and another on (|01⟩, |10⟩).
 * For the generator (a, b, c, d, e, f), 2h is (-b-c, a-d, -e-f) on the first and (b-c, a+d, f-e) on
 * the second.
 */
final class GateUnitary {
  static final GateUnitary IDENTITY = new GateUnitary();

  private final double[] generator = new double[Gates.GENERATOR_SIZE];
  private final double[] axes = new double[6];
  private final double[] q = {1, 0, 0, 0, 1, 0, 0, 0};

  /** Becomes the gate of a step. */
  void load(WindowProgram program, int step, WindowItem item) {
    double[] g = generator;
    Generator.of(program.code(step))
        .write(item.numbers(program.code(step)), program.argument(step), 0.5, g, 0);
    exponentiate(0, -g[1] - g[2], g[0] - g[3], -g[4] - g[5], item.jitter(), 2 * step);
    exponentiate(1, g[1] - g[2], g[0] + g[3], g[5] - g[4], item.jitter(), 2 * step + 1);
  }

  private void exponentiate(int block, double x, double y, double z, double jitter, int key) {
    long bits = jitter == 0 ? 0 : hash(key);
    double share = jitter / 128;
    double stretch = 1 + share * (byte) bits;
    double angle = stretch * Math.sqrt(x * x + y * y + z * z);
    double sinc = stretch * So4.sinc(angle);
    axes[3 * block] = x;
    axes[3 * block + 1] = y;
    axes[3 * block + 2] = z;
    q[4 * block] = Math.cos(angle) * (1 + share * (byte) (bits >> 8));
    q[4 * block + 1] = sinc * x * (1 + share * (byte) (bits >> 16));
    q[4 * block + 2] = sinc * y * (1 + share * (byte) (bits >> 24));
    q[4 * block + 3] = sinc * z * (1 + share * (byte) (bits >> 32));
  }

  private static long hash(int key) {
    long mixed = (key + 1L) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L;
    return mixed ^ mixed >>> 29;
  }

  /** An entry of a block, times a sign; rows and columns go by the first mode's bit. */
  Scaled entry(int block, int row, int column, int sign) {
    int at = 4 * block;
    int side = sign * (2 * row - 1);
    boolean diagonal = row == column;
    return Scaled.of(
        diagonal ? sign * q[at] : side * q[at + 2],
        diagonal ? side * q[at + 3] : -sign * q[at + 1],
        0);
  }

  /** Adds to the derivatives for q, given that of Re((x + iy) L) for one {@link #entry}. */
  static void addEntryAdjoint(
      int block, int row, int column, Scaled adjoint, double x, double y, double[] quaternions) {
    double re = adjoint.realTimes(x, y);
    double im = adjoint.realTimes(-y, x);
    int side = 2 * row - 1;
    if (row == column) {
      quaternions[4 * block] += re;
      quaternions[4 * block + 3] += side * im;
    } else {
      quaternions[4 * block + 2] += side * re;
      quaternions[4 * block + 1] -= im;
    }
  }

  /** Turns the derivatives for q into those for the generator, in the first six places. */
  void toGenerator(double[] adjoints) {
    toAxis(0, adjoints);
    toAxis(1, adjoints);
    double evenX = adjoints[1];
    double evenY = adjoints[2];
    double evenZ = adjoints[3];
    double oddX = adjoints[5];
    double oddY = adjoints[6];
    double oddZ = adjoints[7];
    adjoints[0] = (oddY + evenY) / 2;
    adjoints[1] = (oddX - evenX) / 2;
    adjoints[2] = -(oddX + evenX) / 2;
    adjoints[3] = (oddY - evenY) / 2;
    adjoints[4] = -(oddZ + evenZ) / 2;
    adjoints[5] = (oddZ - evenZ) / 2;
  }

  /** With q = (cos ω, h sinc ω): h̄ = (q̄ - q̄₀ h) sinc ω + h (h·q̄)(cos ω - sinc ω) / ω². */
  private void toAxis(int block, double[] adjoints) {
    double squares = 0;
    double along = 0;
    double sines = 0;
    for (int k = 0; k < 3; k++) {
      squares += axes[3 * block + k] * axes[3 * block + k];
      along += axes[3 * block + k] * adjoints[4 * block + 1 + k];
      sines += axes[3 * block + k] * q[4 * block + 1 + k];
    }
    boolean small = squares < 1e-8;
    double sinc = small ? 1 - squares / 6 : sines / squares;
    double bend =
        along * (small ? -1.0 / 3 : (q[4 * block] - sinc) / squares) - sinc * adjoints[4 * block];
    for (int k = 0; k < 3; k++) {
      adjoints[4 * block + 1 + k] = sinc * adjoints[4 * block + 1 + k] + bend * axes[3 * block + k];
    }
  }
}
