package org.nfnet.internal.route;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;

/** A Pfaffian, and the scale s with ∂Pf/∂M = s · N. */
public record Cofactor(SignedLog pfaffian, SignedLog scale) {
  /** Replaces each matrix by its N. */
  public static List<Cofactor> of(Kernels kernels, Matrices matrices) {
    DoubleBuffer numbers = DoubleBuffer.wrap(kernels.pfaffian().cofactors(matrices));
    List<Cofactor> cofactors = new ArrayList<>(matrices.count());
    while (numbers.hasRemaining()) {
      cofactors.add(new Cofactor(SignedLog.next(numbers), SignedLog.next(numbers)));
    }
    return cofactors;
  }
}
