package org.nfnet.compiler.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.Interaction;
import org.nfnet.circuit.Operation;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * Steps on wires, which are added from the last to the first. They become instructions once the
 * wires have their modes.
 */
final class ModeSteps {
  private final int modes;
  private final double tolerance;
  private final List<Chain.Link> links = new ArrayList<>();
  private Deque<Supplier<Stream<Instruction>>> steps = new ArrayDeque<>();
  private final List<Chain.Stretch> strings = new ArrayList<>();
  private final Deque<Between> interactions = new ArrayDeque<>();
  private int parameters;
  private int count;

  /** An interaction, with the number of instructions after it. */
  private record Between(Chain.Link link, double angle, int later) {}

  ModeSteps(int modes, double tolerance) {
    this.modes = modes;
    this.tolerance = tolerance;
  }

  List<Chain.Link> links() {
    return links;
  }

  /** How many instructions have been added, a mixture counting as one. */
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

  void add(Supplier<Instruction> step) {
    count++;
    steps.push(() -> Stream.of(step.get()));
  }

  /** Adds at most one of some branches, each of which some work adds. */
  void mixture(double probability, List<Runnable> work) {
    int before = count;
    List<Supplier<List<Instruction>>> branches = work.stream().map(this::apart).toList();
    count = before;
    add(
        () ->
            new Instruction.Mixture(
                probability / branches.size(), branches.stream().map(Supplier::get).toList()));
  }

  /** What the work adds, as a list that is made later. */
  Supplier<List<Instruction>> apart(Runnable work) {
    Deque<Supplier<Stream<Instruction>>> outer = steps;
    Deque<Supplier<Stream<Instruction>>> inner = new ArrayDeque<>();
    steps = inner;
    work.run();
    steps = outer;
    return () -> inner.stream().flatMap(Supplier::get).toList();
  }

  void when(Map<Integer, Boolean> condition, Supplier<List<Instruction>> body) {
    List<Integer> bits = List.copyOf(condition.keySet());
    String values =
        condition.values().stream().map(value -> value ? "1" : "0").collect(Collectors.joining());
    steps.push(
        () -> body.get().stream().map(step -> new Instruction.Conditional(bits, values, step)));
  }

  void matchgate(Matchgate matchgate, Chain.Link link) {
    boolean isLink = link.isBirth() || matchgate.coupling() > tolerance;
    if (isLink) {
      link(link);
    }
    add(
        () -> {
          int first = link.first().mode;
          int second = link.second().mode;
          return apply(
              (isLink || Math.abs(first - second) == 1 ? matchgate : matchgate.uncoupled())
                  .toGate(first, second));
        });
  }

  /** Adds an interaction; it does not link its wires. */
  void interaction(Chain.Link link, double angle) {
    interactions.push(new Between(link, angle, count));
  }

  /** Where each interaction comes from, the earliest first. */
  List<Origin> origins() {
    return interactions.stream().map(one -> one.link.origin()).toList();
  }

  List<Interaction> interactions() {
    return interactions.stream()
        .map(
            one ->
                new Interaction(
                    count - one.later, one.link.first().mode, one.link.second().mode, one.angle))
        .toList();
  }

  void flipIf(boolean wanted, Wire wire) {
    if (wanted) {
      add(() -> new Instruction.Pauli('X', wire.mode));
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
      add(() -> new Instruction.Pauli('Z', wire.mode));
    }
    flipIf(gate.flips(), wire);
    return gate.tilt() + (modes > 1 ? 0 : beyondZ);
  }

  /**
   * Adds a gate with zero parameters and this first mode, and tells the reader where they begin.
   */
  void probe(Wire wire, IntConsumer reader) {
    probe(() -> field(wire, 0), reader);
  }

  /** The same on two wires, with the lower mode first. */
  void probe(Wire one, Wire other, IntConsumer reader) {
    probe(
        () ->
            Gate.general(
                Math.min(one.mode, other.mode), Math.max(one.mode, other.mode), 0, 0, 0, 0, 0, 0),
        reader);
  }

  private void probe(Supplier<Gate> gate, IntConsumer reader) {
    add(
        () -> {
          reader.accept(parameters);
          return apply(gate.get());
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

  private Instruction apply(Operation operation) {
    operation.terms().forEach(term -> parameters += term.kind().parameterCount());
    return new Instruction.Apply(operation);
  }

  void writeTo(DynamicCircuit.Builder circuit) {
    steps.forEach(step -> step.get().forEach(circuit::add));
  }
}
