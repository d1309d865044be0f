package org.nfnet.internal.rproduct;

import java.util.Arrays;
import java.util.List;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.form.internal.Generator;
import org.nfnet.kernel.Gates;

/**
 * Consecutive terms of a circuit, as the kernels take them: a run of gates, or one evolution. The
 * inverse circuit has them in reverse order with a negative factor.
 */
final class TermList {

  private final int[] modes;
  private final int[] starts;
  private final byte[] flags;
  private final double factor;
  private final int end;

  /** Takes terms whose parameters begin at a position of the vector, each scaled by the time. */
  TermList(List<Gate> terms, int start, double time, boolean inverse) {
    int size = terms.size();
    modes = new int[2 * size];
    starts = new int[size];
    flags = new byte[size];
    factor = inverse ? -time : time;
    int position = start;
    for (int i = 0; i < size; i++) {
      Gate term = terms.get(i);
      int place = inverse ? size - 1 - i : i;
      modes[2 * place] = term.first();
      modes[2 * place + 1] = term.second();
      starts[place] = position;
      flags[place] = (byte) KernelForm.flags(term);
      position += term.kind().parameterCount();
    }
    end = position;
  }

  /** The position in the parameter vector after the last term. */
  int end() {
    return end;
  }

  /** Modes i and j of each term. */
  int[] modes() {
    return modes;
  }

  /** The terms on these modes for each of the parameter vectors, divided by 2 to a power. */
  Gates gates(int[] places, List<double[]> vectors, int halvings) {
    return new Gates(
        places, new Gates.Source(vectors, starts, flags, Math.scalb(factor, -halvings)));
  }

  /** The largest number in any generator. */
  double largest(List<double[]> vectors) {
    int first = Math.min(starts[0], starts[starts.length - 1]);
    return Math.abs(factor)
        * vectors.stream()
            .flatMapToDouble(vector -> Arrays.stream(vector, first, end))
            .map(Math::abs)
            .max()
            .orElse(0);
  }

  /** Adds the derivative with respect to one circuit's generators to that of its parameters. */
  void addGradient(double[] generatorAdjoints, double[] gradient) {
    for (int term = 0; term < starts.length; term++) {
      Generator.of(flags[term])
          .addAdjoint(
              gradient, starts[term], factor, generatorAdjoints, Gates.GENERATOR_SIZE * term);
    }
  }

  /** Gives each of a term's two modes the squared length of its parameters times the time. */
  void forEachSize(double[] vector, SizeVisitor visitor) {
    for (int term = 0; term < starts.length; term++) {
      int count = Generator.of(flags[term]).parameterCount();
      double squares = 0;
      for (int i = starts[term]; i < starts[term] + count; i++) {
        squares += vector[i] * vector[i];
      }
      visitor.visit(modes[2 * term], factor * factor * squares);
      visitor.visit(modes[2 * term + 1], factor * factor * squares);
    }
  }

  interface SizeVisitor {
    void visit(int mode, double squares);
  }
}
