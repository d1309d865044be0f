package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.TurnedSum;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.measure.PauliString;

/**
 * Takes an evolution to the modes. A term is quadratic there if it is one Z, or X or Y at both ends
 * of a string of Z.
 */
record Evolutions(List<Wire> wires, ModeSteps steps, Slopes slopes) {
  /**
   * The ends of the terms that a general gate's first four parameters stand for, the lower mode
   * first.
   */
  private static final List<String> ENDS = List.of("YX", "YY", "XX", "XY");

  /** One quadratic term; a Z has one wire at both ends. */
  private record Term(Wire first, Wire last, String ends, Value weight) {
    int place() {
      return first.equals(last)
          ? 4
          : ENDS.indexOf(
              first.mode < last.mode ? ends : new StringBuilder(ends).reverse().toString());
    }

    double factor() {
      return place() < 2 ? 2 : -2;
    }

    Gate gate() {
      double[] parameters = new double[GateKind.GENERAL.parameterCount()];
      parameters[place()] = factor() * weight.number();
      return first.equals(last)
          ? Gate.of(GateKind.GENERAL, first.mode, ModeSteps.partner(first), parameters)
          : Gate.of(
              GateKind.GENERAL,
              Math.min(first.mode, last.mode),
              Math.max(first.mode, last.mode),
              parameters);
    }
  }

  /** Adds the quadratic terms, and returns the weight of the others. */
  double take(QubitStep.Evolution evolution) {
    int[] qubits = evolution.qubits().distinct().toArray();
    Arrays.stream(qubits).forEach(qubit -> slopes.endStretch(wires.get(qubit), false, steps));
    Optional<Map<PauliString, Value>> turned =
        TurnedSum.of(evolution.terms(), qubit -> wires.get(qubit).unexplained);
    List<Term> terms = new ArrayList<>();
    double rest = turned.isEmpty() || wires.size() == 1 ? 1 : 0;
    for (Map.Entry<PauliString, Value> entry : turned.orElse(Map.of()).entrySet()) {
      String letters = entry.getKey().letters();
      Value weight = entry.getValue();
      List<Wire> on = Arrays.stream(entry.getKey().qubits()).mapToObj(wires::get).toList();
      if (TurnedSum.isQuadratic(letters)
          && (Math.abs(weight.number()) > Rotations.ROUNDING || Slopes.moves(weight))) {
        IntStream.range(1, on.size())
            .forEach(
                i ->
                    steps.link(
                        new Chain.Link(on.get(i - 1), on.get(i), false, evolution.origin())));
        if (on.size() > 1) {
          steps.string(new Chain.Stretch(on, evolution.origin()));
        }
        terms.add(
            new Term(
                on.get(0),
                on.get(on.size() - 1),
                letters.charAt(0) + letters.substring(letters.length() - 1),
                weight));
      } else {
        rest += Math.abs(weight.number());
        slopes.leaveOut(weight, evolution.origin());
      }
    }
    steps.evolution(
        () -> terms.stream().map(Term::gate).toList(),
        start ->
            IntStream.range(0, terms.size())
                .forEach(
                    i ->
                        slopes.follow(
                            terms.get(i).weight,
                            start + i * GateKind.GENERAL.parameterCount() + terms.get(i).place(),
                            terms.get(i).factor())));
    Arrays.stream(qubits).mapToObj(wires::get).forEach(wire -> wire.restart(wire.unexplained));
    return rest;
  }
}
