package org.nfnet.internal.dense;

import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.rproduct.Sweep;
import org.nfnet.kernel.TKernel;

/**
 * Plans T for a set of Majoranas: which columns of R to compute, and where each Majorana finds its
 * own. A conserving circuit needs one column for each mode, any other one for each Majorana.
 */
public final class MajoranaColumns {
  private final Circuit circuit;
  private final IndexSet computed = new IndexSet();
  private final Sweep sweep;

  public MajoranaColumns(Circuit circuit, int[] majoranas) {
    this.circuit = circuit;
    computed.addAll(columnsOf(majoranas));
    sweep = new Sweep(circuit, Sweep.Direction.BACKWARD, rows(), computed.members());
  }

  /** The rows of T: the circuit's Majoranas, and the two that border Γₓ. */
  public int rows() {
    return 2 * circuit.qubits() + 2;
  }

  /** The sweep that computes the columns. */
  public Sweep sweep() {
    return sweep;
  }

  /** The indices by which {@link TKernel} finds these Majoranas. */
  public int[] indicesOf(int[] majoranas) {
    int[] indices = computed.positionsOf(columnsOf(majoranas));
    for (int i = 0; i < indices.length; i++) {
      indices[i] = 2 * indices[i] + (circuit.isConserving() ? majoranas[i] & 1 : 0);
    }
    return indices;
  }

  private int[] columnsOf(int[] majoranas) {
    int[] columns = new int[majoranas.length];
    for (int i = 0; i < columns.length; i++) {
      int row = majoranas[i] == Majoranas.BORDER ? rows() - 1 : majoranas[i];
      columns[i] = circuit.isConserving() ? row & ~1 : row;
    }
    return columns;
  }
}
