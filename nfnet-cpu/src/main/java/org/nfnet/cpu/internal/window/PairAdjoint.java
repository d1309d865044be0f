package org.nfnet.cpu.internal.window;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.form.internal.Generator;
import org.nfnet.kernel.PairKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/**
 * Reverse mode for ln c. Each step is holomorphic and only adds to the rest of Z, so it needs just
 * its own u, v and z. N is the derivative with respect to Z, as a skew matrix.
 */
final class PairAdjoint implements PairState.Tape {
  private static final int U = 0;
  private static final int V = 1;

  private final Simd simd;
  private final WindowProgram program;
  private final WindowItem item;
  private final double logWeight;
  private final double phaseWeight;
  private final double[] gradient;
  private final ScaledRows n;
  private final ScaledRows after;
  private final ScaledRows products;
  private final ScaledRows before;
  private final GateUnitary gate = new GateUnitary();
  private final double[] quaternions = new double[8];
  private final Deque<Runnable> tape = new ArrayDeque<>();

  PairAdjoint(
      Simd simd,
      WindowProgram program,
      WindowItem item,
      double phaseWeight,
      double logWeight,
      double[] gradient) {
    this.simd = simd;
    this.program = program;
    this.item = item;
    this.phaseWeight = phaseWeight;
    this.logWeight = logWeight;
    this.gradient = gradient;
    n = new ScaledRows(simd, program.width(), program.width());
    after = new ScaledRows(simd, 2, program.width());
    products = after.copy();
    before = after.copy();
  }

  /** Runs forwards with checkpoints, and then tapes and reverses one segment after another. */
  void run() {
    int length = PairKernel.segmentLength(program);
    Deque<PairState> checkpoints = new ArrayDeque<>();
    checkpoints.push(new PairState(simd, program.width()));
    int start = 0;
    for (; start + length < program.size(); start += length) {
      checkpoints.push(checkpoints.element().copy());
      checkpoints.element().run(program, item, start, start + length, PairState.Tape.NONE);
    }
    for (; start >= 0; start -= length) {
      checkpoints.pop().run(program, item, start, Math.min(program.size(), start + length), this);
      while (!tape.isEmpty()) {
        tape.pop().run();
      }
    }
  }

  @Override
  public void turn(int step, int i, int j, PairBasis basis, Scaled z, ScaledRows rows) {
    ScaledRows pair = rows.copy();
    tape.push(() -> reverse(step, i, j, basis, z, pair));
  }

  @Override
  public void clear(int slot) {
    tape.push(() -> n.clearSkew(slot));
  }

  private void reverse(int step, int i, int j, PairBasis basis, Scaled z, ScaledRows pair) {
    GateUnitary g = GateUnitary.IDENTITY;
    if (step != PIVOT) {
      gate.load(program, step, item);
      g = gate;
    }
    Scaled h = basis.entry(g, 0, 0).plus(basis.entry(g, 0, 3).times(z)).inverse();
    Scaled kappa = basis.entry(g, 0, 3).times(h);
    after.load(U, n, i, i, j);
    after.load(V, n, j, i, j);
    multiply(pair, i, j);
    Scaled form = products.dot(U, pair, V);
    Scaled bar30 = h.times(n.get(i, j));
    Scaled[][] bars = {
      {Scaled.ZERO, Scaled.ZERO, Scaled.ZERO, Scaled.ZERO},
      {Scaled.ZERO, h.times(after.dot(V, pair, V)), h.times(after.dot(V, pair, U)), Scaled.ZERO},
      {Scaled.ZERO, h.times(after.dot(U, pair, V)), h.times(after.dot(U, pair, U)), Scaled.ZERO},
      {bar30, Scaled.ZERO, Scaled.ZERO, bar30.times(z)}
    };
    // Every output has the factor h, so its adjoint sums them all.
    Scaled sum = Scaled.ONE.plus(kappa.times(form));
    for (int row = 1; row < 4; row++) {
      sum =
          sum.plus(
              basis
                  .entry(g, row, row)
                  .times(bars[row][row])
                  .plus(basis.entry(g, row, 3 - row).times(bars[row][3 - row]))
                  .times(-1));
    }
    bars[0][0] = h.times(sum);
    bars[0][3] = bars[0][0].times(z).plus(h.times(form).times(-1));
    storeRow(i, Scaled.ZERO, kappa, basis.entry(g, 2, 2).times(h), basis.entry(g, 1, 2).times(h));
    storeRow(
        j,
        kappa.times(-1),
        Scaled.ZERO,
        basis.entry(g, 2, 1).times(h),
        basis.entry(g, 1, 1).times(h));
    n.setSkew(i, j, bars[0][0].times(basis.entry(g, 0, 3)).plus(bar30.times(basis.entry(g, 3, 3))));
    if (step != PIVOT && (program.code(step) & WindowProgram.CONSTANT) == 0) {
      addToGradient(step, basis, bars);
    }
  }

  /** The products are uᵀN and vᵀN on the rest. */
  private void multiply(ScaledRows pair, int i, int j) {
    int last = program.width() - 1;
    for (int row = U; row <= V; row++) {
      before.clear(row);
      for (int k = 0; k <= last; k += 2) {
        int next = Math.min(k + 1, last);
        if (!pair.isZero(row, k) || !pair.isZero(row, next)) {
          before.add(
              row, pair.get(row, k), k == last ? Scaled.ZERO : pair.get(row, next), n, k, next);
        }
      }
      products.load(row, before, row, i, j);
    }
  }

  private void storeRow(int row, Scaled ofUN, Scaled ofVN, Scaled ofAfterU, Scaled ofAfterV) {
    n.clear(row);
    n.add(row, ofUN, ofVN, products, U, V);
    n.add(row, ofAfterU, ofAfterV, after, U, V);
    n.mirror(row);
  }

  /** The weighted sum is Re((logWeight - i phaseWeight) ln c). */
  private void addToGradient(int step, PairBasis basis, Scaled[][] bars) {
    Arrays.fill(quaternions, 0);
    for (int row = 0; row < 4; row++) {
      basis.addAdjoint(row, row, bars[row][row], logWeight, -phaseWeight, quaternions);
      basis.addAdjoint(row, 3 - row, bars[row][3 - row], logWeight, -phaseWeight, quaternions);
    }
    gate.toGenerator(quaternions);
    Generator.of(program.code(step))
        .addAdjoint(gradient, program.argument(step), 1, quaternions, 0);
  }
}
