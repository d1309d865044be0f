package org.nfnet.internal.cone;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Prepared;

/**
 * Finds the steps that a question depends on, by carrying its Pauli strings back from the end. A
 * search takes time in proportion to its cone, however wide the circuit is.
 *
 * <p>It works in either of two pictures. On <em>qubits</em>, one X is local, and a long hop has a
 * string of Z. On <em>modes</em>, a long hop is local; there X and Y stand for a mode's first and
 * second Majorana, and Z for both. A step that one picture drops has no effect in the other either.
 */
public final class LightCone {
  /** What the cone has to keep. */
  public enum Purpose {
    /** A mean, in absolute terms. */
    VALUE,
    /** The digits of a rare outcome: a weak coupling counts as much as a strong one. */
    OUTCOME,
    /** The derivatives by all parameters too, so no value of theirs drops a step. */
    GRADIENT,
    /** The value at every tick. */
    SERIES;

    public static Purpose of(Pass pass, Purpose forward) {
      return pass == Pass.FORWARD ? forward : GRADIENT;
    }
  }

  /** A smaller coupling is the rounding of an import. */
  private static final double ROUNDING = 1e-14;

  private final StepList circuit;
  private final List<Step> steps;
  private final List<Ring> rings;
  private final List<double[]> vectors;
  private final Purpose purpose;
  private final boolean isOnQubits;

  /** Each wire with each step that changes it, sorted. Bits are wires after the modes. */
  private final long[] changes;

  /** The steps that every search looks at: those with a string of Z, and ticks. */
  private final List<Integer> everywhere = new ArrayList<>();

  private LightCone(Prepared state, List<Step> steps, Purpose purpose, boolean isOnQubits) {
    this.steps = steps;
    this.purpose = purpose;
    this.isOnQubits = isOnQubits;
    circuit = state.steps();
    rings = state.sector().rings();
    vectors = (isOnQubits ? state.job() : state.sector().apply(state.job())).parameters();
    LongStream.Builder pairs = LongStream.builder();
    for (int step = 0; step < steps.size(); step++) {
      list(step, pairs);
    }
    changes = pairs.build().sorted().toArray();
  }

  /** The cones on qubits. They hold for all the job's vectors. */
  public static LightCone onQubits(Prepared state, Purpose purpose) {
    return new LightCone(state, state.steps().steps(), purpose, true);
  }

  /** The cones on modes, among some operations and interactions of a state in one sector. */
  public static LightCone onModes(Prepared state, List<Step> steps, Purpose purpose) {
    return new LightCone(state, steps, purpose, false);
  }

  /** The same letters on each of some modes. */
  public static Map<Integer, String> onEach(int[] modes, String letters) {
    Map<Integer, String> all = new HashMap<>();
    Arrays.stream(modes).forEach(mode -> all.put(mode, letters));
    return all;
  }

  /** Letters that cover each of several sets of them. */
  public static Map<Integer, String> union(List<Map<Integer, String>> sets) {
    if (sets.size() == 1) {
      return sets.get(0);
    }
    Map<Integer, String> all = new HashMap<>();
    for (Map<Integer, String> letters : sets) {
      letters.forEach(
          (mode, own) ->
              all.merge(
                  mode, "I" + own, (known, more) -> known.contains(own) ? known : known + own));
    }
    return all;
  }

  /** Whether a term of an operation moves or pairs particles, by more than rounding. */
  public static boolean couples(double[] generator, double time) {
    for (int entry = 0; entry < 4; entry++) {
      if (Math.abs(time * generator[entry]) > ROUNDING / 4) {
        return true;
      }
    }
    return false;
  }

  /** Visits the qubits that a term acts on. The gate that closes a ring has no string. */
  public static void forEachQubit(Gate term, List<Ring> rings, IntConsumer visitor) {
    int low = Math.min(term.first(), term.second());
    int high = Math.max(term.first(), term.second());
    int stride = KernelForm.closes(term, rings) ? high - low : 1;
    for (int qubit = low; qubit <= high; qubit += stride) {
      visitor.accept(qubit);
    }
  }

  private static long pair(int wire, int step) {
    return (long) wire << Integer.SIZE | step;
  }

  private boolean hasString(Gate term) {
    return isOnQubits
        && Math.abs(term.first() - term.second()) > 1
        && !KernelForm.closes(term, rings);
  }

  private void list(int step, LongStream.Builder pairs) {
    boolean[] isEverywhere = {purpose == Purpose.SERIES && steps.get(step) instanceof Step.Tick};
    steps
        .get(step)
        .visit(
            new Step.Visitor() {
              @Override
              public void mode(int mode) {
                pairs.add(pair(mode, step));
              }

              @Override
              public void term(Gate term) {
                Step.Visitor.super.term(term);
                isEverywhere[0] |= hasString(term);
              }

              @Override
              public void writes(int bit) {
                mode(circuit.qubits() + bit);
              }
            });
    if (isEverywhere[0]) {
      everywhere.add(step);
    }
  }

  /** The steps, in order, for all strings that have one of the letters given on each mode given. */
  public List<Step> of(Map<Integer, String> letters) {
    return within(letters, Double.POSITIVE_INFINITY).orElseThrow();
  }

  /** The same, unless the search has to look at more than so many steps. */
  public Optional<List<Step>> within(Map<Integer, String> letters, double mostSteps) {
    return everywhere.size() > mostSteps ? Optional.empty() : new Search(letters, mostSteps).run();
  }

  /** Carries the strings back from the end. A step that leaves them as they are is dropped. */
  private final class Search implements Step.Visitor {
    private final Map<Integer, String> letters;
    private final Map<Integer, Reach> reaches = new HashMap<>();
    private final Set<Integer> wantedBits = new HashSet<>();
    private final PriorityQueue<Integer> waiting = new PriorityQueue<>(Comparator.reverseOrder());
    private final Deque<Step> kept = new ArrayDeque<>();
    private double stepsLeft;
    private int now = steps.size();
    private boolean matters;

    Search(Map<Integer, String> letters, double mostSteps) {
      this.letters = letters;
      stepsLeft = mostSteps;
    }

    Optional<List<Step>> run() {
      waiting.addAll(everywhere);
      letters.keySet().forEach(mode -> reach(mode).clear());
      addLetters();
      while (!waiting.isEmpty() && stepsLeft >= 0) {
        int step = waiting.remove();
        if (step < now) {
          now = step;
          stepsLeft--;
          matters = carry(steps.get(step), true);
          if (matters) {
            kept.push(steps.get(step));
          }
          steps.get(step).visit(this);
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
      int place = Arrays.binarySearch(changes, pair(wire, now));
      place = place < 0 ? -place - 2 : place;
      while (place >= 0 && changes[place] == pair(wire, now)) {
        place--;
      }
      if (place >= 0 && changes[place] >> Integer.SIZE == wire) {
        waiting.add((int) changes[place]);
      }
    }

    // After a step has been carried, its parts say which wires to go on with.

    @Override
    public void mode(int mode) {
      if (isReached(mode)) {
        waitFor(mode);
      }
    }

    @Override
    public void term(Gate term) {
      if (hasString(term)) {
        stepsLeft -= Math.abs(term.first() - term.second()) - 1;
        forEachQubit(term, rings, this::mode);
      } else {
        Step.Visitor.super.term(term);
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

    /** Takes the weights to before a step, which may or may not act, and tells if it matters. */
    private boolean carry(Step step, boolean isCertain) {
      if (step instanceof Step.Tick) {
        addLetters();
        return true;
      } else if (step instanceof Step.Conditional when) {
        return carry(when.step(), false);
      } else if (step instanceof Step.Mixture mixture) {
        List<Step> inner = mixture.steps();
        boolean anyMatters = false;
        for (int i = inner.size() - 1; i >= 0; i--) {
          anyMatters |= carry(inner.get(i), false);
        }
        return anyMatters;
      } else if (step instanceof Step.Interact interaction) {
        return carry(interaction);
      } else if (step instanceof Step.Free free) {
        return (free.operation() instanceof Gate gate && !hasString(gate))
            ? carry(gate, free.parameter(), isCertain)
            : carryAnyTerms(free);
      }
      return carryChannel(step);
    }

    private boolean carry(Gate gate, int start, boolean isCertain) {
      Reach low = reach(Math.min(gate.first(), gate.second()));
      Reach high = reach(Math.max(gate.first(), gate.second()));
      List<Transfer> transfers = new ArrayList<>(vectors.size());
      vectors.forEach(vector -> transfers.add(new Transfer(gate, vector, start, isOnQubits)));
      boolean changes = Reach.carry(transfers, low, high, isCertain, purpose == Purpose.GRADIENT);
      if (purpose == Purpose.OUTCOME) {
        low.round(ROUNDING);
        high.round(ROUNDING);
      }
      return changes;
    }

    /** An interaction is diagonal. It mixes X and Y on one mode, and adds a Z on the other. */
    private boolean carry(Step.Interact step) {
      Reach first = reach(step.first());
      Reach second = reach(step.second());
      boolean acts =
          purpose == Purpose.GRADIENT
              || vectors.stream().anyMatch(vector -> circuit.angle(step, vector) != 0);
      double onFirst = first.flipping();
      double onSecond = second.flipping();
      if (!acts || Math.max(onFirst, onSecond) < ROUNDING) {
        return false;
      }
      first.timesZ(Math.max(onFirst, onSecond));
      second.timesZ(Math.max(onFirst, onSecond));
      return true;
    }

    /** An evolution, or a gate with a string: the ends of a coupling may come to hold anything. */
    private boolean carryAnyTerms(Step.Free step) {
      List<Gate> terms = step.operation().terms();
      BitSet coupling = new BitSet();
      boolean changes = false;
      for (int i = 0, start = step.parameter();
          i < terms.size();
          start += terms.get(i++).kind().parameterCount()) {
        Gate term = terms.get(i);
        for (double[] vector : vectors) {
          if (purpose == Purpose.GRADIENT
              || couples(KernelForm.generator(term, vector, start), step.time())) {
            coupling.set(i);
          }
        }
        changes |= flips(term.first()) || flips(term.second()) || (coupling.get(i) && meets(term));
      }
      for (int i = 0; changes && i < terms.size(); i++) {
        Gate term = terms.get(i);
        if (coupling.get(i) && hasString(term)) {
          forEachQubit(term, rings, qubit -> reach(qubit).timesZ(1));
        }
        for (Reach end : List.of(reach(term.first()), reach(term.second()))) {
          if (coupling.get(i)) {
            end.allowAnything();
          } else {
            end.timesZ(1);
          }
        }
      }
      return changes;
    }

    private boolean flips(int mode) {
      Reach reach = reaches.get(mode);
      return reach != null && reach.flipping() >= Reach.NEGLIGIBLE;
    }

    /** Whether a coupling may fail to commute with the strings. */
    private boolean meets(Gate term) {
      int low = Math.min(term.first(), term.second());
      int high = Math.max(term.first(), term.second());
      return isReached(low)
          || isReached(high)
          || (hasString(term) && IntStream.range(low, high).anyMatch(this::flips));
    }

    /**
     * Any other step matters if it touches the cone. Paulis change only signs; the rest anything.
     */
    private boolean carryChannel(Step step) {
      List<Integer> modes = new ArrayList<>(2);
      step.visit(
          new Step.Visitor() {
            @Override
            public void mode(int mode) {
              modes.add(mode);
            }
          });
      boolean isRead = step instanceof Step.Measure measure && wantedBits.contains(measure.bit());
      boolean touches = isRead || modes.stream().anyMatch(this::isReached);
      boolean isPauli =
          step instanceof Step.Pauli
              || (step instanceof Step.Noise noise && noise.channel() != Channel.DAMP);
      if (touches && !isPauli) {
        modes.forEach(mode -> reach(mode).allowAnything());
      }
      return touches;
    }
  }
}
