package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.form.internal.So4;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.kernel.WindowProgram;

/**
 * The mean effect on Γ of a random choice among errors on a few modes, as the tables of {@link
 * WindowProgram#MIX}.
 *
 * <p>One error turns the listed Majoranas by a matrix r, and multiplies any other Majorana by a
 * sign s(c) that depends on its class c. The tables are the means of s(c) s(c'), of s(c) r, and of
 * r ⊗ r.
 */
final class AveragedErrors {
  static final int MOST_MODES = 4;

  private final int[] modes;
  private final int size;
  private final int classes;
  private final double[] tables;

  /** For errors on these modes, which rise. */
  AveragedErrors(int... modes) {
    this.modes = modes;
    size = 2 * modes.length;
    classes = modes.length + 1;
    tables = new double[classes * classes + (classes + size * size) * size * size];
  }

  /** The modes that a Pauli or a gate changes; a field leaves its gate's other mode alone. */
  static IntStream modesOf(Step step) {
    if (step instanceof Step.Pauli pauli) {
      return IntStream.of(pauli.mode());
    }
    Gate gate = gate(step);
    double[] g = KernelForm.generator(gate);
    boolean couples = g[0] != 0 || g[1] != 0 || g[2] != 0 || g[3] != 0;
    return IntStream.of(
            couples || g[4] != 0 ? gate.first() : -1, couples || g[5] != 0 ? gate.second() : -1)
        .filter(mode -> mode >= 0);
  }

  private static Gate gate(Step step) {
    return (Gate) ((Step.Free) step).operation();
  }

  /** Adds one error: Paulis and gates that act together, with some probability. */
  void add(double probability, List<Step> steps) {
    Rows r = Rows.identity(size);
    double[] signs = new double[classes];
    Arrays.fill(signs, 1);
    for (Step step : steps) {
      r = step instanceof Step.Pauli pauli ? flipped(pauli, r, signs) : turned(gate(step), r);
    }
    int at = 0;
    for (double sign : signs) {
      for (double otherSign : signs) {
        tables[at++] += probability * sign * otherSign;
      }
    }
    for (double sign : signs) {
      for (double entry : r.entries()) {
        tables[at++] += probability * sign * entry;
      }
    }
    // Γ[k,l] gains r[k,a] r[l,b] Γ[a,b].
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        for (int a = 0; a < size; a++) {
          for (int b = 0; b < size; b++) {
            tables[at++] += probability * r.at(k, a) * r.at(l, b);
          }
        }
      }
    }
  }

  double[] tables() {
    return tables;
  }

  /**
   * The factors between the classes, among tables for so many Majoranas that start at some place.
   */
  static DoubleStream factors(double[] constants, int start, int size) {
    int classes = size / 2 + 1;
    return Arrays.stream(constants, start, start + classes * classes);
  }

  /** X keeps its mode's first Majorana and Y its second; both change the sign of all above. */
  private Rows flipped(Step.Pauli pauli, Rows r, double[] signs) {
    int place = Arrays.binarySearch(modes, pauli.mode());
    boolean hasString = pauli.letter() != 'Z';
    int kept = hasString ? 2 * place + pauli.letter() - 'X' : -1;
    Rows result = Rows.zeros(size, size);
    for (int k = 0; k < size; k++) {
      boolean changes = k != kept && (k / 2 == place || (hasString && k / 2 > place));
      result.addRow(k, changes ? -1 : 1, r, k);
    }
    for (int above = place + 1; hasString && above < classes; above++) {
      signs[above] *= -1;
    }
    return result;
  }

  /** The gate's rotation times r. It is the identity on a mode that is not listed. */
  private Rows turned(Gate gate, Rows r) {
    double[] rotation = So4.of(KernelForm.generator(gate));
    int[] rows =
        Majoranas.ofModes(
            new int[] {
              Arrays.binarySearch(modes, gate.first()), Arrays.binarySearch(modes, gate.second())
            });
    Rows result = r.scaled(1);
    for (int k = 0; k < rows.length; k++) {
      for (int l = 0; l < rows.length; l++) {
        if (rows[k] >= 0 && rows[l] >= 0) {
          result.addRow(rows[k], rotation[4 * k + l] - (k == l ? 1 : 0), r, rows[l]);
        }
      }
    }
    return result;
  }
}
