package org.nfnet.internal.route;

import java.util.ArrayList;
import java.util.List;
import org.nfnet.check.internal.Memory;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.internal.readout.Majoranas;

/** Γ on some modes, as the means of all products of two of their Majoranas. */
public final class PairProducts {
  /** What one term takes on its way through a route. */
  private static final int BYTES_PER_TERM = 300;

  private final int[] majoranas;

  public PairProducts(int[] modes) {
    majoranas = Majoranas.ofModes(modes);
    Memory.requireHeap(
        "The correlations of " + modes.length + " qubits",
        BYTES_PER_TERM * 2.0 * modes.length * modes.length);
  }

  /** -i cₖcₗ for each k &lt; l. */
  public List<MajoranaProduct> products() {
    List<MajoranaProduct> products = new ArrayList<>();
    for (int k : majoranas) {
      for (int l : majoranas) {
        if (k < l) {
          products.add(MajoranaProduct.of(k, l));
        }
      }
    }
    return products;
  }

  /** Γ row by row, from the means of those. */
  public Values toMatrix(Values means) {
    return means.then(this::matrix);
  }

  private double[] matrix(double[] means) {
    int size = majoranas.length;
    double[] gamma = new double[size * size];
    for (int row = 0, next = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        if (majoranas[row] < majoranas[column]) {
          gamma[row * size + column] = means[next];
          gamma[column * size + row] = -means[next++];
        }
      }
    }
    return gamma;
  }
}
