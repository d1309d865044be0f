package org.nfnet.internal.route;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Conservation;
import org.nfnet.measure.Input;
import org.nfnet.measure.Query;

/**
 * Outcomes of the same qubits, in one state.
 *
 * @param qubits by rising mode
 * @param bits for each outcome, what those qubits give
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Outcomes(Prepared state, int[] qubits, List<byte[]> bits) {
  private record Key(Input input, IntBuffer qubits) {}

  /**
   * Sorts queries by their inputs and their qubits, and has each group planned. Outcomes that a
   * conservation law settles reach no planner.
   */
  public static Priced<ProbabilityWork> planEach(
      Prepared any, List<Query> queries, Function<Outcomes, Priced<ProbabilityWork>> planner) {
    Map<Key, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < queries.size(); row++) {
      Query query = queries.get(row);
      Key key =
          new Key(query.input(), IntBuffer.wrap(any.readout().measuredQubits(query.outcome())));
      groups.computeIfAbsent(key, first -> new ArrayList<>()).add(row);
    }
    Map<Integer, Probability> settled = new HashMap<>();
    List<Priced<ProbabilityWork>> parts = new ArrayList<>();
    for (Map.Entry<Key, List<Integer>> group : groups.entrySet()) {
      Job.checkInterrupt();
      Prepared state = Prepared.of(any.job(), any.circuit(), group.getKey().input);
      int[] qubits = group.getKey().qubits.array();
      Optional<Conservation> laws =
          state.conservation().filter(own -> state.readout().measurement(qubits).isPresent());
      List<Integer> rows = new ArrayList<>();
      List<byte[]> open = new ArrayList<>();
      for (int row : group.getValue()) {
        byte[] bits = Bits.of(queries.get(row).outcome(), qubits);
        if (bits.length == 0) {
          settled.put(row, Probability.ONE);
        } else if (laws.isPresent() && laws.get().forbids(bits.length, Bits.ones(bits))) {
          settled.put(row, Probability.ZERO);
        } else {
          rows.add(row);
          open.add(bits);
        }
      }
      if (!rows.isEmpty()) {
        parts.add(
            planner
                .apply(new Outcomes(state, qubits, open))
                .map(work -> new ProbabilityWork.AtRows(work, rows)));
      }
    }
    parts.add(new Priced<>(new Settled(settled), 0));
    return Priced.all(parts).map(ProbabilityWork.Together::new);
  }

  /** The rows of each input among some queries. */
  public static Map<Input, List<Integer>> rowsByInput(List<Query> queries) {
    Map<Input, List<Integer>> byInput = new LinkedHashMap<>();
    for (int row = 0; row < queries.size(); row++) {
      byInput.computeIfAbsent(queries.get(row).input(), first -> new ArrayList<>()).add(row);
    }
    return byInput;
  }

  /** The modes that the qubits read, rising. */
  public int[] modes() {
    return state.readout().modes(qubits);
  }
}
