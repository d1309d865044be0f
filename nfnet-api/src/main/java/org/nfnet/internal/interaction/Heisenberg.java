package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Operation;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Kick;
import org.nfnet.internal.rproduct.Sweep;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;

/**
 * A skeleton's Majoranas in terms of the input's, as rows of Q.
 *
 * @param ofKicks four rows for each kick, from its own moment: those of its first mode and of its
 *     second
 * @param atEnd the whole of Q
 * @param noise about how far rounding has moved them
 */
record Heisenberg(Rows ofKicks, Rows atEnd, double noise) {
  static Heisenberg of(Job job, Skeleton skeleton) {
    return of(job, skeleton, (kicks, rows) -> List.of());
  }

  /**
   * The steps run in rounds: operations, and then all kicks that wait for no other. From those
   * kicks and their rows, a function gives gates to put in their place.
   */
  static Heisenberg of(
      Job job, Skeleton skeleton, BiFunction<List<Kick>, Rows, List<Gate>> replacements) {
    int size = skeleton.size();
    job.requireEntries(size * (3.0 * size + 24.0 * skeleton.kicks().size()));
    Memory.requireHeap(
        "The rows of " + skeleton.kicks().size() + " interactions",
        Double.BYTES * size * (6.0 * size + 32.0 * skeleton.kicks().size()));
    Rows ofKicks = Rows.zeros(4 * skeleton.kicks().size(), size);
    Kernels kernels = job.kernels();
    try (Scope scope = new Scope(job)) {
      Matrices q =
          scope.own(kernels.rProduct().unitColumns(1, size, IntStream.range(0, size).toArray()));
      List<Gate> owed = List.of();
      for (Round round : rounds(skeleton)) {
        round.operations.addAll(0, owed);
        Circuit circuit = skeleton.circuit(round.operations);
        new Sweep(circuit, Sweep.Direction.FORWARD, size, new int[0]).apply(job.with(circuit), q);
        List<Kick> kicks = round.kicks.stream().map(skeleton.kicks()::get).toList();
        if (!kicks.isEmpty()) {
          try (Matrices copy = kernels.storage().zeros(1, 4 * kicks.size(), size)) {
            kernels
                .evolution()
                .copyModes(
                    q,
                    kicks.stream()
                        .flatMapToInt(kick -> IntStream.of(kick.first(), kick.second()))
                        .toArray(),
                    copy,
                    IntStream.range(0, 2 * kicks.size()).toArray());
            Rows rows = Rows.download(job, copy);
            IntStream.range(0, kicks.size())
                .forEach(
                    i ->
                        System.arraycopy(
                            rows.entries(),
                            4 * i * size,
                            ofKicks.entries(),
                            4 * round.kicks.get(i) * size,
                            4 * size));
            owed = replacements.apply(kicks, rows);
          }
        }
      }
      Circuit whole = skeleton.circuit();
      return new Heisenberg(
          ofKicks,
          Rows.download(job, q),
          new Sweep(whole, Sweep.Direction.FORWARD, size, new int[0]).noise(job.with(whole))[0]);
    }
  }

  /** Some operations, and the numbers of the kicks after them. */
  private record Round(List<Operation> operations, List<Integer> kicks) {}

  /** Only the last round has no kick. */
  private static List<Round> rounds(Skeleton skeleton) {
    List<Round> rounds = new ArrayList<>(List.of(new Round(new ArrayList<>(), new ArrayList<>())));
    int[] forOperation = new int[skeleton.modes().length];
    int[] forKick = new int[forOperation.length];
    List<Operation> operations = skeleton.steps().operations();
    for (int place = 0, next = 0; place <= operations.size(); place++) {
      for (;
          next < skeleton.kicks().size() && skeleton.kicks().get(next).place() == place;
          next++) {
        Kick kick = skeleton.kicks().get(next);
        int round = Math.max(forKick[kick.first()], forKick[kick.second()]);
        rounds.get(round).kicks.add(next);
        for (int mode : new int[] {kick.first(), kick.second()}) {
          forKick[mode] = round;
          forOperation[mode] = round + 1;
        }
        if (round + 1 == rounds.size()) {
          rounds.add(new Round(new ArrayList<>(), new ArrayList<>()));
        }
      }
      if (place < operations.size()) {
        int round = 0;
        for (Gate term : operations.get(place).terms()) {
          round =
              Math.max(round, Math.max(forOperation[term.first()], forOperation[term.second()]));
        }
        rounds.get(round).operations.add(operations.get(place));
        for (Gate term : operations.get(place).terms()) {
          forKick[term.first()] =
              forKick[term.second()] =
                  forOperation[term.first()] = forOperation[term.second()] = round;
        }
      }
    }
    return rounds;
  }

  /** The kicks' rows, the latest kick first. */
  Rows latestFirst() {
    int count = ofKicks.count();
    return ofKicks.take(
        IntStream.range(0, count).map(row -> count - 4 - row / 4 * 4 + row % 4).toArray());
  }
}
