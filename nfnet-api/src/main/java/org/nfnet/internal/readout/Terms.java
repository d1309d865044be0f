package org.nfnet.internal.readout;

import java.util.ArrayList;
import java.util.List;
import org.nfnet.form.internal.MajoranaProduct;

/**
 * Some means, each a sum of terms on modes.
 *
 * @param asked for each mean, the product on the qubits that messages name
 */
public record Terms(List<MajoranaProduct> asked, List<ModeTerm> terms) {
  /** The means of products of the modes' own Majoranas. */
  public static Terms onModes(List<MajoranaProduct> products) {
    List<ModeTerm> terms = new ArrayList<>(products.size());
    products.forEach(product -> terms.add(new ModeTerm(terms.size(), 1, product)));
    return new Terms(products, terms);
  }

  /** The number of means. */
  public int rows() {
    return asked.size();
  }
}
