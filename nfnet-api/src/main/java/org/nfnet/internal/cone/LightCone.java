package org.nfnet.internal.cone;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.internal.Footprint;
import org.nfnet.form.internal.Ring;

/**
 * Finds the steps that the mean of a Pauli string depends on. It works on qubits: a string such as
 * one X is local there, though it is a long product of Majoranas. A search takes time in proportion
 * to its cone, however wide the circuit is.
 */
public final class LightCone {
  /** What the cone has to keep. */
  public enum Purpose {
    VALUE,
    /** The derivatives by all parameters too. */
    GRADIENT,
    /** The value at every tick. */
    SERIES
  }

  private final DynamicCircuit circuit;
  private final Set<Ring> rings;
  private final List<double[]> vectors;
  private final Purpose purpose;

  /** Where the parameters of each step begin. */
  private final int[] starts;

  /** For each mode, and then for each bit, the steps that change it, in order. */
  private final int[][] changes;

  /** The steps that every search looks at: those that span many modes, and ticks. */
  private final List<Integer> everywhere = new ArrayList<>();

  /** The cones that it finds hold for all the parameter vectors. */
  public LightCone(
      DynamicCircuit circuit, List<Ring> rings, List<double[]> vectors, Purpose purpose) {
    this.circuit = circuit;
    this.rings = Set.copyOf(rings);
    this.vectors = vectors;
    this.purpose = purpose;
    List<Instruction> steps = circuit.instructions();
    starts = new int[steps.size() + 1];
    LongStream.Builder pairs = LongStream.builder();
    for (int i = 0; i < steps.size(); i++) {
      starts[i + 1] = starts[i] + Footprint.parameters(steps.get(i));
      list(i, pairs);
    }
    long[] sorted = pairs.build().sorted().toArray();
    changes = new int[circuit.qubits() + circuit.bits()][];
    for (int wire = 0, from = 0, to = 0; wire < changes.length; wire++, from = to) {
      while (to < sorted.length && sorted[to] >> Integer.SIZE == wire) {
        to++;
      }
      changes[wire] = Arrays.stream(sorted, from, to).mapToInt(pair -> (int) pair).toArray();
    }
  }

  /** Lists a step under each wire that it changes, with the wire in the high half of a number. */
  private void list(int step, LongStream.Builder pairs) {
    boolean[] isEverywhere = {
      purpose == Purpose.SERIES && circuit.instructions().get(step) instanceof Instruction.Tick
    };
    Footprint.visit(
        circuit.instructions().get(step),
        rings,
        new Footprint.Visitor() {
          @Override
          public void modes(int low, int high) {
            isEverywhere[0] |= high > low + 1;
            pairs.add((long) low << Integer.SIZE | step).add((long) high << Integer.SIZE | step);
          }

          @Override
          public void writes(int bit) {
            pairs.add((long) (circuit.qubits() + bit) << Integer.SIZE | step);
          }
        });
    if (isEverywhere[0]) {
      everywhere.add(step);
    }
  }

  /**
   * The cone of all strings that have, on each mode given, one of the letters given there. It is
   * empty if the search has to look at more than so many steps, or the cone goes all round a ring.
   */
  public Optional<Cut> of(Map<Integer, String> letters, double mostSteps) {
    if (letters.isEmpty() || everywhere.size() > mostSteps) {
      return Optional.empty();
    }
    return new Search(letters, mostSteps)
        .run()
        .flatMap(kept -> Cut.of(circuit, rings, starts, kept, letters.keySet()));
  }

  /** Carries the strings back from the end. A step that leaves them as they are is dropped. */
  private final class Search {
    private final Map<Integer, String> letters;
    private final Map<Integer, Reach> reaches = new HashMap<>();
    private final Set<Integer> wantedBits = new HashSet<>();
    private final PriorityQueue<Integer> waiting = new PriorityQueue<>(Comparator.reverseOrder());
    private final Deque<Integer> kept = new ArrayDeque<>();
    private double stepsLeft;
    private int now = circuit.instructions().size();

    Search(Map<Integer, String> letters, double mostSteps) {
      this.letters = letters;
      stepsLeft = mostSteps;
    }

    Optional<List<Integer>> run() {
      waiting.addAll(everywhere);
      letters.keySet().forEach(mode -> reach(mode).value[0] = reach(mode).all[0] = 0);
      addLetters();
      while (!waiting.isEmpty() && stepsLeft >= 0) {
        int step = waiting.remove();
        if (step < now) {
          now = step;
          look(circuit.instructions().get(step));
        }
      }
      return stepsLeft >= 0 ? Optional.of(List.copyOf(kept)) : Optional.empty();
    }

    private void addLetters() {
      letters.forEach(
          (mode, own) -> {
            own.chars().forEach(letter -> reach(mode).allow((char) letter));
            waitFor(mode);
          });
    }

    private Reach reach(int mode) {
      return reaches.computeIfAbsent(mode, key -> new Reach());
    }

    private boolean isReached(int mode) {
      Reach reach = reaches.get(mode);
      return reach != null && !reach.isIdentity();
    }

    /** Queues the last step before now that changes a wire. */
    private void waitFor(int wire) {
      int[] steps = changes[wire];
      int place = Arrays.binarySearch(steps, now);
      place = place < 0 ? -place - 2 : place;
      while (place >= 0 && steps[place] >= now) {
        place--;
      }
      if (place >= 0) {
        waiting.add(steps[place]);
      }
    }

    private void look(Instruction step) {
      stepsLeft--;
      boolean matters = carry(step, starts[now + 1], true);
      if (matters) {
        kept.push(now);
      }
      Footprint.visit(
          step,
          rings,
          new Footprint.Visitor() {
            @Override
            public void modes(int low, int high) {
              stepsLeft -= Math.max(0, high - low - 1);
              for (int mode = low; mode <= high; mode++) {
                if (isReached(mode)) {
                  waitFor(mode);
                }
              }
            }

            @Override
            public void writes(int bit) {
              if (wantedBits.contains(bit)) {
                waitFor(circuit.qubits() + bit);
              }
            }

            @Override
            public void reads(int bit) {
              if (matters && wantedBits.add(bit)) {
                waitFor(circuit.qubits() + bit);
              }
            }
          });
    }

    /**
     * Takes the weights to before a step whose parameters end at a place, and tells whether the
     * step matters.
     */
    private boolean carry(Instruction step, int end, boolean isCertain) {
      if (step instanceof Instruction.Tick) {
        addLetters();
        return true;
      } else if (step instanceof Instruction.Conditional conditional) {
        return carry(conditional.instruction(), end, false);
      } else if (step instanceof Instruction.Mixture mixture) {
        List<Instruction> inner = mixture.branches().stream().flatMap(List::stream).toList();
        boolean matters = false;
        for (int i = inner.size() - 1, at = end;
            i >= 0;
            at -= Footprint.parameters(inner.get(i--))) {
          matters |= carry(inner.get(i), at, false);
        }
        return matters;
      } else if (step instanceof Instruction.Apply apply
          && apply.operation() instanceof Gate gate
          && (Math.abs(gate.first() - gate.second()) == 1 || Footprint.closes(gate, rings))) {
        return carry(gate, end - gate.kind().parameterCount(), isCertain);
      }
      return carryAnything(step);
    }

    private boolean carry(Gate gate, int start, boolean isCertain) {
      Reach low = reach(Math.min(gate.first(), gate.second()));
      Reach high = reach(Math.max(gate.first(), gate.second()));
      double slope =
          purpose == Purpose.GRADIENT
              ? Math.max(Reach.beyondIdentity(low.value), Reach.beyondIdentity(high.value))
              : 0;
      List<Transfer> transfers =
          vectors.stream().map(vector -> new Transfer(gate, vector, start)).toList();
      carry(transfers, low.value, high.value, isCertain, 0);
      return carry(transfers, low.all, high.all, isCertain, slope);
    }

    /**
     * A derivative by the gate's parameters may put any letter on its qubits, with up to the given
     * weight.
     */
    private boolean carry(
        List<Transfer> transfers, double[] low, double[] high, boolean isCertain, double slope) {
      double[] after = Arrays.copyOf(low, 8);
      System.arraycopy(high, 0, after, 4, 4);
      double[] before = isCertain ? new double[8] : after.clone();
      double change = slope;
      for (Transfer transfer : transfers) {
        change = Math.max(change, transfer.carry(after, before));
      }
      for (int letter = 0; letter < 4 && change >= Reach.NEGLIGIBLE; letter++) {
        low[letter] = Math.max(slope, before[letter]);
        high[letter] = Math.max(slope, before[4 + letter]);
      }
      return change >= Reach.NEGLIGIBLE;
    }

    /**
     * Any other step matters if it touches the cone. Paulis change only signs; the rest may leave
     * anything.
     */
    private boolean carryAnything(Instruction step) {
      IntStream.Builder touched = IntStream.builder();
      boolean[] isRead = {false};
      Footprint.visit(
          step,
          rings,
          new Footprint.Visitor() {
            @Override
            public void modes(int low, int high) {
              IntStream.rangeClosed(low, high).forEach(touched);
            }

            @Override
            public void writes(int bit) {
              isRead[0] = wantedBits.contains(bit);
            }
          });
      int[] modes = touched.build().toArray();
      boolean matters = isRead[0] || Arrays.stream(modes).anyMatch(this::isReached);
      boolean isPauli =
          step instanceof Instruction.Pauli
              || (step instanceof Instruction.Noise noise && noise.channel() != Channel.DAMP);
      if (matters && !isPauli) {
        Arrays.stream(modes).forEach(mode -> reach(mode).allowAnything());
      }
      return matters;
    }
  }
}
