package org.nfnet.compiler.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.Instructions;
import org.nfnet.circuit.internal.Rate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.Ring;

/**
 * Steps on wires, which are added from the last to the first. Each takes one <em>slot</em>, and
 * becomes steps on modes once the wires have their modes.
 */
final class ModeSteps {
  /** No route could answer after more interactions than these on one string, or so many in all. */
  private static final int LONGEST_UNDONE_STRING = 28;

  private static final int MOST_UNDOING = 20_000;

  private final int modes;
  private final double tolerance;
  private final List<Chain.Link> links = new ArrayList<>();
  private final List<Chain.Stretch> strings = new ArrayList<>();
  private Deque<Supplier<List<Step>>> slots = new ArrayDeque<>();
  private int count;
  private boolean isInsideNoise;

  /**
   * The probe of an interaction in the latest slot, which a run's own interaction may take over.
   */
  private @Nullable Interaction probe;

  /** The rings, if the strings of other far couplings are undone. */
  private @Nullable List<Ring> undoneOutside;

  // What has been written so far.
  private int[] sizes = new int[0];
  private int parameters;
  private final List<Origin> origins = new ArrayList<>();

  private static final class Interaction {
    final Chain.Link link;
    double angle;

    Interaction(Chain.Link link, double angle) {
      this.link = link;
      this.angle = angle;
    }
  }

  ModeSteps(int modes, double tolerance) {
    this.modes = modes;
    this.tolerance = tolerance;
  }

  List<Chain.Link> links() {
    return links;
  }

  /** The slots so far. A mixture takes one. */
  int count() {
    return count;
  }

  List<Chain.Stretch> strings() {
    return strings;
  }

  void string(Chain.Stretch string) {
    strings.add(string);
  }

  void link(Chain.Link link) {
    links.add(link);
  }

  void add(Supplier<Step> step) {
    addAll(() -> List.of(step.get()));
  }

  private void addAll(Supplier<List<Step>> steps) {
    probe = null;
    if (isInsideNoise) {
      slots.push(steps);
      return;
    }
    int slot = count++;
    slots.push(
        () -> {
          List<Step> made = steps.get();
          sizes[slot] = made.size();
          return made;
        });
  }

  /** Adds at most one of some branches, each of which some work adds. They share a rate. */
  void mixture(Rate rate, List<Runnable> work) {
    isInsideNoise = true;
    List<Supplier<List<Step>>> branches = work.stream().map(this::apart).toList();
    isInsideNoise = false;
    add(
        () -> {
          int named = origins.size();
          List<List<Step>> made = branches.stream().map(Supplier::get).toList();
          origins.subList(named, origins.size()).clear();
          return new Step.Mixture(List.of(new Step.Errors(rate, 1.0 / made.size(), made)));
        });
  }

  /** What the work adds, as a list that is made later. */
  Supplier<List<Step>> apart(Runnable work) {
    Deque<Supplier<List<Step>>> outer = slots;
    Deque<Supplier<List<Step>>> inner = new ArrayDeque<>();
    slots = inner;
    probe = null;
    work.run();
    probe = null;
    slots = outer;
    return () -> made(inner);
  }

  private static List<Step> made(Deque<Supplier<List<Step>>> slots) {
    List<Step> steps = new ArrayList<>();
    slots.forEach(slot -> steps.addAll(slot.get()));
    return steps;
  }

  void when(Map<Integer, Boolean> condition, Supplier<List<Step>> body) {
    List<Integer> bits = List.copyOf(condition.keySet());
    String values =
        condition.values().stream().map(value -> value ? "1" : "0").collect(Collectors.joining());
    slots.push(
        () ->
            body.get().stream().map(step -> Instructions.conditional(bits, values, step)).toList());
  }

  void matchgate(Matchgate matchgate, Chain.Link link) {
    boolean isLink = link.isBirth() || matchgate.coupling() > tolerance;
    if (isLink) {
      link(link);
    }
    addAll(
        () -> {
          int first = link.first().mode;
          int second = link.second().mode;
          Step gate =
              apply(
                  (isLink || Math.abs(first - second) == 1 ? matchgate : matchgate.uncoupled())
                      .toGate(first, second));
          return isLink ? withoutString(gate, link) : List.of(gate);
        });
  }

  /**
   * From now on, a coupling of modes that lie apart has no string of Z. Returns one that would take
   * too many interactions, or that leaves a ring, if there is one.
   */
  Optional<Origin> undoStrings(List<Ring> rings) {
    undoneOutside = rings;
    int total = 0;
    for (Chain.Link link : links) {
      int length = between(link).length;
      total += 2 * length;
      boolean leavesRing =
          rings.stream()
              .anyMatch(ring -> ring.holds(link.first().mode) != ring.holds(link.second().mode));
      if (length > LONGEST_UNDONE_STRING || total > MOST_UNDOING || leavesRing) {
        return Optional.of(link.origin());
      }
    }
    return Optional.empty();
  }

  /** The modes whose Z has to be undone for a coupling. */
  private int[] between(Chain.Link link) {
    int low = Math.min(link.first().mode, link.second().mode);
    int high = Math.max(link.first().mode, link.second().mode);
    return undoneOutside == null || undoneOutside.contains(new Ring(low, high))
        ? new int[0]
        : IntStream.range(low + 1, high).toArray();
  }

  /**
   * A cz from the lower mode to each mode between, on both sides of a gate, takes its string away.
   */
  private List<Step> withoutString(Step gate, Chain.Link link) {
    int low = Math.min(link.first().mode, link.second().mode);
    List<Step> czs =
        Arrays.stream(between(link))
            .<Step>mapToObj(mode -> new Step.Interact(low, mode, Math.PI))
            .toList();
    origins.addAll(Collections.nCopies(2 * czs.size(), link.origin()));
    return czs.isEmpty()
        ? List.of(gate)
        : Stream.of(czs, List.of(gate), czs).flatMap(List::stream).toList();
  }

  /** Adds an interaction; it does not link its wires. */
  void interaction(Chain.Link link, double angle) {
    if (probe != null
        && Set.of(link.first(), link.second())
            .equals(Set.of(probe.link.first(), probe.link.second()))) {
      probe.angle = angle;
    } else {
      addInteraction(new Interaction(link, angle), number -> {});
    }
  }

  /** Adds an interaction with the angle 0, and tells the reader its number. */
  void probeInteraction(Chain.Link link, IntConsumer reader) {
    Interaction added = new Interaction(link, 0);
    addInteraction(added, reader);
    probe = added;
  }

  private void addInteraction(Interaction one, IntConsumer reader) {
    add(
        () -> {
          reader.accept(origins.size());
          origins.add(one.link.origin());
          return new Step.Interact(one.link.first().mode, one.link.second().mode, one.angle);
        });
  }

  /** Adds any gate on the qubits of two wires, or of one. */
  void qubitGate(Unitary gate, Wire first, Wire second) {
    add(
        () ->
            gate.size() == 2
                ? new Step.QubitGate(first.mode, partner(first), gate.tensor(Unitary.I).parts())
                : new Step.QubitGate(first.mode, second.mode, gate.parts()));
  }

  void flipIf(boolean wanted, Wire wire) {
    if (wanted) {
      add(() -> new Step.Pauli('X', wire.mode));
    }
  }

  /** Adds a one-qubit gate as a flip and a phase, and returns how far it is from that. */
  double local(Unitary gate, Wire wire) {
    Unitary phases = gate.flips() ? gate.times(Unitary.X) : gate;
    double angle =
        Math.atan2(phases.im(0, 0), phases.re(0, 0)) - Math.atan2(phases.im(1, 1), phases.re(1, 1));
    double beyondZ = Math.abs(Math.sin(angle));
    if (beyondZ > Rotations.ROUNDING && modes > 1) {
      add(() -> apply(field(wire, angle)));
    } else if (Math.cos(angle) < 0) {
      add(() -> new Step.Pauli('Z', wire.mode));
    }
    flipIf(gate.flips(), wire);
    return gate.tilt() + (modes > 1 ? 0 : beyondZ);
  }

  /**
   * Adds a gate with zero parameters and this first mode, and tells the reader where they begin.
   */
  void probe(Wire wire, IntConsumer reader) {
    add(
        () -> {
          reader.accept(parameters);
          return apply(field(wire, 0));
        });
  }

  /** The same on two wires, with the lower mode first; it links them if its coupling counts. */
  void probe(Chain.Link link, boolean couples, IntConsumer reader) {
    if (couples) {
      link(link);
    }
    addAll(
        () -> {
          reader.accept(parameters);
          int first = link.first().mode;
          int second = link.second().mode;
          Step gate =
              apply(
                  Gate.general(Math.min(first, second), Math.max(first, second), 0, 0, 0, 0, 0, 0));
          return couples ? withoutString(gate, link) : List.of(gate);
        });
  }

  /** exp(i · angle · Z / 2). */
  private static Gate field(Wire wire, double angle) {
    return Gate.general(wire.mode, partner(wire), 0, 0, 0, 0, angle, 0);
  }

  /** The second mode of a gate that acts on one alone. */
  static int partner(Wire wire) {
    return wire.mode == 0 ? 1 : wire.mode - 1;
  }

  /** Adds an evolution for the time 1, and tells the reader where its parameters begin. */
  void evolution(Supplier<List<Gate>> terms, IntConsumer reader) {
    add(
        () -> {
          reader.accept(parameters);
          return apply(new Evolution(Hamiltonian.of(terms.get()), 1));
        });
  }

  private Step apply(Operation operation) {
    operation.terms().forEach(term -> parameters += term.kind().parameterCount());
    return new Step.Free(operation);
  }

  /** Writes the steps, once. Returns, for each number of last slots, how many steps they hold. */
  int[] writeTo(StepList.Builder circuit) {
    sizes = new int[count];
    circuit.addAll(made(slots)).origins(origins.stream().map(Origin::name).toList());
    int[] stepsInLast = new int[count + 1];
    for (int slot = 0; slot < count; slot++) {
      stepsInLast[slot + 1] = stepsInLast[slot] + sizes[slot];
    }
    return stepsInLast;
  }
}
