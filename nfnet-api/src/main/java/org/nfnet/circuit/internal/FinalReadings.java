package org.nfnet.circuit.internal;

import java.util.Map;
import java.util.TreeMap;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Instruction;

/** The bits of a record that hold a qubit's final outcome. */
public final class FinalReadings {
  private FinalReadings() {}

  /** The qubit of each such bit, by rising bit. Of two readings into one bit, the later holds. */
  public static Map<Integer, Integer> of(DynamicCircuit circuit) {
    Map<Integer, Integer> qubitOfBit = new TreeMap<>();
    for (Instruction step : circuit.instructions()) {
      if (step instanceof Instruction.Read read) {
        qubitOfBit.put(read.bit(), read.qubit());
      }
    }
    return qubitOfBit;
  }
}
