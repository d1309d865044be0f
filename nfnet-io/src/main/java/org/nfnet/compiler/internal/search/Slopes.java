package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Frame;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.form.internal.FrameParts;

/**
 * The way from derivatives of the free-fermion circuit to those of a file's variables. A variable's
 * generator, carried to the modes, is a sum of the six of a gate. A gate with zero parameters is
 * put there, and the adjoint pass gives their derivatives.
 */
public final class Slopes {
  private static final double TOLERANCE = 1e-5;

  /** A variable's share in a gate's parameter, or in the angle of the interaction with a number. */
  private record Term(int variable, int place, double factor) {}

  /**
   * A rotation of one qubit about a mode's axis, before or after all gates. It has no generator
   * among theirs, and takes the shift rule.
   */
  private record Edge(Wire wire, boolean isStart, int axis) {}

  private final List<Term> terms = new ArrayList<>();
  private final List<Term> angles = new ArrayList<>();
  private final Map<Edge, Map<Integer, Double>> edges = new LinkedHashMap<>();
  private final Map<Wire, Map<Integer, Unitary>> stretches = new HashMap<>();

  /** The wires on which noise or a measurement stands between the pass and the end. */
  private final Set<Wire> interrupted = new HashSet<>();

  private final Map<Integer, Origin> origins = new HashMap<>();
  private final NavigableMap<Integer, Origin> refused = new TreeMap<>();

  /**
   * The variables whose derivative leaves the free-fermion gates, each with a gate that shows it.
   */
  public NavigableMap<Integer, Origin> refused() {
    return refused;
  }

  /**
   * The derivative of each of so many variables.
   *
   * @param gradient that of the circuit's parameters
   * @param linear for the circuit in another frame, something linear in the state that has the same
   *     derivatives
   */
  public double[] gradient(
      int variables, Circuit circuit, double[] gradient, ToDoubleFunction<Frame> linear) {
    double[] result = new double[variables];
    terms.forEach(term -> result[term.variable] += term.factor * gradient[term.place]);
    angles.forEach(
        term ->
            result[term.variable] += term.factor * gradient[circuit.parameterCount() + term.place]);
    edges.forEach(
        (edge, factors) -> {
          double difference =
              linear.applyAsDouble(shifted(circuit, edge, Math.PI / 2))
                  - linear.applyAsDouble(shifted(circuit, edge, -Math.PI / 2));
          factors.forEach((variable, factor) -> result[variable] += factor * difference);
        });
    return result;
  }

  private static Frame shifted(Circuit circuit, Edge edge, double angle) {
    FrameParts frame = FrameParts.of(circuit.frame());
    Wire wire = edge.wire;
    Unitary turn = Unitary.PAULIS.get(edge.axis).rotation(angle);
    FrameParts.Builder changed = frame.toBuilder(circuit.qubits());
    return (edge.isStart
            ? changed.start(
                wire.input, Rotations.times(Rotations.of(turn), frame.start(wire.input)), wire.mode)
            : changed.end(
                wire.output,
                Rotations.times(
                    frame.end(wire.output),
                    Rotations.of(wire.mode < frame.hadamards() ? Unitary.H.carry(turn) : turn)),
                wire.mode))
        .build(Frame.PLAIN);
  }

  /** Adds a gate's generators, carried by a map, to a sum. */
  void collect(QubitStep.Matrix gate, UnaryOperator<Unitary> toModes, Map<Integer, Unitary> sum) {
    gate.slopes()
        .forEach(
            (variable, generator) -> {
              sum.merge(variable, toModes.apply(generator), Unitary::plus);
              origins.put(variable, gate.origin());
            });
  }

  /** Takes a one-qubit gate, before the wire absorbs it. */
  void collect(QubitStep.Matrix gate, Wire wire) {
    if (!gate.slopes().isEmpty()) {
      collect(
          gate, wire.unexplained::carry, stretches.computeIfAbsent(wire, key -> new HashMap<>()));
    }
  }

  /** Ends a wire's stretch at a step that one-qubit gates do not commute with. */
  void interrupt(Wire wire, ModeSteps steps) {
    endStretch(wire, false, steps);
    interrupted.add(wire);
  }

  /** Ends a wire's stretch of one-qubit gates, at the start of the circuit or at a coupling. */
  void endStretch(Wire wire, boolean isStart, ModeSteps steps) {
    Map<Integer, Unitary> sum = stretches.remove(wire);
    if (sum == null) {
      return;
    }
    boolean isAlone = isStart && wire.isAtEnd;
    sum.forEach(
        (variable, generator) -> {
          for (int axis = 0; axis < (isAlone ? 3 : 2); axis++) {
            double weight = generator.component(Unitary.PAULIS.get(axis));
            if ((isStart || (wire.isAtEnd && !interrupted.contains(wire)))
                && Math.abs(weight) > Rotations.ROUNDING) {
              edges
                  .computeIfAbsent(new Edge(wire, isStart, axis), key -> new HashMap<>())
                  .put(variable, weight);
            } else if (Math.abs(weight) > TOLERANCE) {
              refuse(variable);
            }
          }
        });
    if (!isAlone) {
      steps.probe(
          wire,
          start ->
              sum.forEach(
                  (variable, generator) ->
                      terms.add(
                          new Term(variable, start + 4, -2 * generator.component(Unitary.Z)))));
    }
  }

  /**
   * Takes the generators that stand after a run. A part ZZ is 4 nᵢnⱼ + Zᵢ + Zⱼ, up to a constant.
   */
  void endRun(Map<Integer, Unitary> sum, Chain.Link link, boolean mayInteract, ModeSteps steps) {
    Map<Integer, Double> interacting = new HashMap<>();
    sum.forEach(
        (variable, generator) -> {
          double zz = generator.component(Split.PARITY);
          if (new Matchgate(generator).oddPart() > TOLERANCE
              || (!mayInteract && Math.abs(zz) > TOLERANCE)) {
            refuse(variable);
          } else if (mayInteract && Math.abs(zz) > Rotations.ROUNDING) {
            interacting.put(variable, zz);
          }
        });
    sum.keySet().removeIf(refused::containsKey);
    if (sum.isEmpty()) {
      return;
    }
    Unitary fields = Unitary.Z.tensor(Unitary.I).plus(Unitary.I.tensor(Unitary.Z));
    sum.replaceAll(
        (variable, generator) ->
            generator.plus(fields.scaled(interacting.getOrDefault(variable, 0.0), 0)));
    boolean couples = sum.values().stream().anyMatch(generator -> generator.largest(3) > TOLERANCE);
    steps.probe(
        link,
        couples,
        start ->
            sum.forEach(
                (variable, generator) -> {
                  Unitary ordered =
                      link.first().mode < link.second().mode ? generator : generator.swapped();
                  for (int k = 0; k < Unitary.GENERATORS.size(); k++) {
                    add(variable, start + k, 2 * ordered.component(Unitary.GENERATORS.get(k)));
                  }
                }));
    if (!interacting.isEmpty()) {
      steps.probeInteraction(
          link,
          number -> interacting.forEach((variable, zz) -> addAngle(variable, number, 4 * zz)));
    }
  }

  /** A gate's parameter changes with a variable, by a factor. */
  void add(int variable, int parameter, double factor) {
    terms.add(new Term(variable, parameter, factor));
  }

  /** The same for the angle of the interaction with a number. */
  void addAngle(int variable, int number, double factor) {
    angles.add(new Term(variable, number, factor));
  }

  void refuse(int variable, Origin origin) {
    refused.putIfAbsent(variable, origin);
  }

  /** Whether a weight changes with some variable. */
  static boolean moves(Value weight) {
    return weight.slopes().values().stream()
        .anyMatch(slope -> Math.abs(slope) > Rotations.ROUNDING);
  }

  /** A parameter of the circuit is a factor times a weight. */
  void follow(Value weight, int parameter, double factor) {
    weight
        .slopes()
        .forEach((variable, slope) -> terms.add(new Term(variable, parameter, factor * slope)));
  }

  /** No parameter stands for a weight, so it must not change. */
  void leaveOut(Value weight, Origin origin) {
    weight
        .slopes()
        .forEach(
            (variable, slope) -> {
              if (Math.abs(slope) > TOLERANCE) {
                refused.putIfAbsent(variable, origin);
              }
            });
  }

  private void refuse(int variable) {
    refused.putIfAbsent(variable, Objects.requireNonNull(origins.get(variable)));
  }
}
