package org.nfnet.cpu.internal.window;

import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** The state c · exp(Σ Z[j,k] bⱼ†bₖ†)|r⟩ of one item's window; docs/maths.md has its steps. */
final class PairState {

  private static final int U = 0;
  private static final int V = 1;

  /** Watches the steps, for the way back. */
  interface Tape {
    Tape NONE =
        new Tape() {
          @Override
          public void turn(int step, int i, int j, PairBasis basis, Scaled z, ScaledRows rows) {}

          @Override
          public void clear(int slot) {}
        };

    /** The step of a pivot, which has no gate of the program. */
    int PIVOT = -1;

    /** A gate or a pivot is about to act; the rows are u and v. */
    void turn(int step, int i, int j, PairBasis basis, Scaled z, ScaledRows rows);

    void clear(int slot);
  }

  private final Simd simd;
  private final ScaledRows z;
  private final byte[] bits;

  /** An entry of Z that calls for a pivot has at least one of its rows marked. */
  private final boolean[] large;

  private final ScaledRows pair;

  private final GateUnitary gate = new GateUnitary();
  private Scaled c = Scaled.ONE;

  PairState(Simd simd, int width) {
    this(simd, new ScaledRows(simd, width, width), new byte[width], new boolean[width]);
  }

  private PairState(Simd simd, ScaledRows z, byte[] bits, boolean[] large) {
    this.simd = simd;
    this.z = z;
    this.bits = bits;
    this.large = large;
    pair = new ScaledRows(simd, 2, bits.length);
  }

  PairState copy() {
    PairState copy = new PairState(simd, z.copy(), bits.clone(), large.clone());
    copy.c = c;
    return copy;
  }

  Scaled amplitude() {
    return c;
  }

  /** Takes the steps from one number up to another. */
  void run(WindowProgram program, WindowItem item, int from, int to, Tape tape) {
    for (int step = from; step < to && !c.isZero(); step++) {
      Steps.checkInterrupt(step);
      int slot = program.first(step);
      switch (program.code(step)) {
        case WindowProgram.ENTER -> {
          bits[slot] = item.bits()[program.argument(step)];
          passOnes(bits[slot], slot + 1, bits.length);
        }
        case WindowProgram.PROJECT -> project(slot, item.bits()[program.argument(step)], tape);
        default -> {
          gate.load(program, step, item);
          apply(step, slot, program.second(step), tape);
        }
      }
    }
  }

  /** Of the two references, the one with the larger amplitude is taken. */
  private void apply(int step, int i, int j, Tape tape) {
    PairBasis kept = new PairBasis(bits[i] ^ bits[j], bits[i], bits[i]);
    Scaled entry = z.get(i, j);
    // The two amplitudes are not both small, so a z beyond the range of a double counts as 0.
    double re = entry.realTimes(1, 0);
    double im = entry.realTimes(0, -1);
    turn(
        step,
        gate,
        i,
        j,
        kept.square(gate, 3, re, im) > kept.square(gate, 0, re, im) ? 1 : 0,
        tape);
    balance(tape);
  }

  private void project(int slot, int bit, Tape tape) {
    boolean differs = bits[slot] != bit;
    if (differs) {
      int partner = z.largest(slot);
      if (z.isZero(slot, partner)) {
        c = Scaled.ZERO;
        return;
      }
      turn(Tape.PIVOT, GateUnitary.IDENTITY, slot, partner, 1, tape);
    }
    tape.clear(slot);
    z.clearSkew(slot);
    large[slot] = false;
    bits[slot] = 0;
    passOnes(bit, 0, slot);
    if (differs) {
      balance(tape);
    }
  }

  /** Each pivot at least doubles |c|, so this ends. */
  private void balance(Tape tape) {
    int row = 0;
    while (row < large.length) {
      if (!large[row]) {
        row++;
        continue;
      }
      int column = z.largest(row);
      if (z.get(row, column).isLargerThan(new Scaled(2, 0, 0))) {
        turn(Tape.PIVOT, GateUnitary.IDENTITY, row, column, 1, tape);
        row = 0;
      } else {
        large[row] = false;
      }
    }
  }

  private void turn(int step, GateUnitary g, int i, int j, int flip, Tape tape) {
    PairBasis basis = new PairBasis(bits[i] ^ bits[j], bits[i], bits[i] ^ flip);
    Scaled entry = z.get(i, j);
    pair.load(U, z, i, i, j);
    pair.load(V, z, j, i, j);
    tape.turn(step, i, j, basis, entry, pair);
    Scaled factor = basis.combination(g, 0, entry);
    Scaled inverse = factor.inverse();
    c = c.times(factor);
    updateRest(basis, g, inverse);
    storeRow(i, basis, g, 2, inverse);
    storeRow(j, basis, g, 1, inverse);
    z.setSkew(i, j, basis.combination(g, 3, entry).times(inverse));
    if (flip == 1) {
      passOnes(1, Math.min(i, j) + 1, Math.max(i, j));
      c = i > j && bits[i] == bits[j] ? c.times(-1) : c;
      bits[i] ^= 1;
      bits[j] ^= 1;
    }
  }

  private void updateRest(PairBasis basis, GateUnitary g, Scaled inverse) {
    Scaled kappa = basis.entry(g, 0, 3).times(inverse);
    if (!kappa.isZero()) {
      z.updateSkew(kappa.re(), kappa.im(), kappa.level(), pair, large);
    }
  }

  /** A row becomes (G[state,2] u + G[state,1] v) / g. */
  private void storeRow(int row, PairBasis basis, GateUnitary g, int state, Scaled inverse) {
    Scaled a = basis.entry(g, state, 2);
    Scaled b = basis.entry(g, state, 1);
    double re = inverse.re();
    double im = inverse.im();
    z.clear(row);
    large[row] =
        z.add(
            row,
            a.re() * re - a.im() * im,
            a.re() * im + a.im() * re,
            a.level() + inverse.level(),
            b.re() * re - b.im() * im,
            b.re() * im + b.im() * re,
            b.level() + inverse.level(),
            pair,
            U,
            V);
    z.mirror(row);
  }

  /** A mode with this bit moves past the slots from one up to another. */
  private void passOnes(int bit, int from, int to) {
    int ones = 0;
    for (int slot = from; bit == 1 && slot < to; slot++) {
      ones ^= bits[slot];
    }
    c = ones == 0 ? c : c.times(-1);
  }
}
