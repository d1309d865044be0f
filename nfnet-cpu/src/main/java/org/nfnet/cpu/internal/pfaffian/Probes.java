package org.nfnet.cpu.internal.pfaffian;

import java.util.Arrays;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.SensitivityKernel;

/**
 * Vectors that border a skew matrix while it is eliminated. What the steps add where two of them
 * cross is xᵀM⁻¹y.
 */
final class Probes implements CpuPfaffian.Watcher {
  private static final int COUNT = SensitivityKernel.PROBES;

  private final Simd simd;
  private final double[] start;
  private final int size;
  private final double[] x;
  private final double[] forms = new double[COUNT];
  private final int[] offsets = new int[2];
  private final double[] weights = new double[2];

  Probes(Simd simd, double[] start) {
    this.simd = simd;
    this.start = start;
    size = start.length / COUNT;
    x = new double[start.length];
  }

  void reset() {
    System.arraycopy(start, 0, x, 0, x.length);
    Arrays.fill(forms, 0);
  }

  @Override
  public void exchange(int first, int second) {
    for (int at = 0; at < x.length; at += size) {
      double held = x[at + first];
      x[at + first] = x[at + second];
      x[at + second] = held;
    }
  }

  @Override
  public void step(SkewElimination elimination, int k, double pivot) {
    offsets[0] = k * elimination.stride() + k + 2;
    offsets[1] = offsets[0] + elimination.stride();
    for (int probe = 0; probe < COUNT; probe++) {
      int at = probe * size + k;
      int next = (probe + 1) % COUNT * size + k;
      forms[probe] += (x[at + 1] * x[next] - x[at] * x[next + 1]) / pivot;
      weights[0] = -x[at + 1];
      weights[1] = x[at] / pivot;
      simd.combine(x, at + 2, size - k - 2, elimination.entries(), offsets, weights, 2);
    }
  }

  double rootMeanSquare() {
    return Math.sqrt(Arrays.stream(forms).map(form -> form * form).sum() / COUNT);
  }
}
