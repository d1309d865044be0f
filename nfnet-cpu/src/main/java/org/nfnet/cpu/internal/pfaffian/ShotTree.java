package org.nfnet.cpu.internal.pfaffian;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.runtime.Odds;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.kernel.Matrices;

/**
 * Draws a group of shots, which share one elimination for as long as their bits agree. Measuring a
 * qubit is a step with the pivot Γ[0,1] ± 1. Each shot sees the same arithmetic in any group.
 */
final class ShotTree {
  private final Matrices covariance;
  private final int qubits;
  private final double[] uniforms;
  private final byte[] bits;
  private final Supplier<SkewElimination> newElimination;
  private final List<SkewElimination> byDepth = new ArrayList<>();

  ShotTree(
      Matrices covariance,
      double[] uniforms,
      byte[] bits,
      Supplier<SkewElimination> newElimination) {
    this.covariance = covariance;
    this.qubits = covariance.rows() / 2;
    this.uniforms = uniforms;
    this.bits = bits;
    this.newElimination = newElimination;
  }

  /** Writes the bits of the shots from the first number up to the second. */
  void draw(int first, int end) {
    at(0).load(HeapMatrices.data(covariance), 0);
    follow(0, 0, IntStream.range(first, end).toArray(), 0, end - first);
  }

  /** The smaller side of each split goes on in a copy, so the depth stays logarithmic. */
  private void follow(int depth, int firstQubit, int[] shots, int from, int to) {
    Workers.checkInterrupt();
    SkewElimination elimination = at(depth);
    for (int qubit = firstQubit; qubit < qubits; qubit++) {
      double z = elimination.beginStep(2 * qubit);
      int middle = split(shots, from, to, qubit, (1 + z) / 2);
      boolean mostlyZero = middle - from >= to - middle;
      if (from < middle && middle < to) {
        SkewElimination copy = at(depth + 1);
        copy.copyFrom(elimination);
        copy.endStep(2 * qubit, mostlyZero ? z - 1 : z + 1);
        follow(depth + 1, qubit + 1, shots, mostlyZero ? middle : from, mostlyZero ? to : middle);
      }
      elimination.endStep(2 * qubit, mostlyZero ? z + 1 : z - 1);
      from = mostlyZero ? from : middle;
      to = mostlyZero ? middle : to;
    }
  }

  /** Draws one qubit, puts the shots that gave 0 first, and returns where the others begin. */
  private int split(int[] shots, int from, int to, int qubit, double zero) {
    double threshold = Odds.threshold(zero);
    int middle = from;
    for (int i = from; i < to; i++) {
      int shot = shots[i];
      if (uniforms[shot * qubits + qubit] < threshold) {
        shots[i] = shots[middle];
        shots[middle++] = shot;
      } else {
        bits[shot * qubits + qubit] = 1;
      }
    }
    return middle;
  }

  private SkewElimination at(int depth) {
    if (depth == byDepth.size()) {
      byDepth.add(newElimination.get());
    }
    return byDepth.get(depth);
  }
}
