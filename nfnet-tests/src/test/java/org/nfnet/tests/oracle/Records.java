package org.nfnet.tests.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.internal.Instructions;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.measure.Input;

/** For each record of classical bits, a density matrix whose trace is its probability. */
public record Records(Map<String, Operator> states) {
  public static Records of(Operator start, int bits) {
    return new Records(Map.of("0".repeat(bits), start));
  }

  public static Records run(DynamicCircuit circuit, Input input) {
    return of(Operator.pure(StateVector.of(input)), circuit.bits()).after(circuit.instructions());
  }

  public static Records run(InteractingCircuit circuit, Input input) {
    return of(Operator.pure(StateVector.of(input)), circuit.bits())
        .afterSteps(StepList.of(circuit).steps());
  }

  public Records afterSteps(List<Step> steps) {
    Records records = this;
    for (Step step : steps) {
      records = records.afterStep(step);
    }
    return records;
  }

  private Records afterStep(Step step) {
    if (step instanceof Step.Interact || step instanceof Step.QubitGate) {
      return after(state -> state.after(step));
    } else if (step instanceof Step.Conditional when) {
      return when(
          record -> holds(record, when.bits(), when.values()), part -> part.afterStep(when.step()));
    } else if (step instanceof Step.Mixture mixture) {
      double none =
          1
              - mixture.errors().stream()
                  .mapToDouble(errors -> errors.probability() * errors.branches().size())
                  .sum();
      Records sum = map(state -> state.times(none));
      for (Step.Errors errors : mixture.errors()) {
        for (List<Step> branch : errors.branches()) {
          sum = sum.plus(afterSteps(branch).map(state -> state.times(errors.probability())));
        }
      }
      return sum;
    }
    return after(Instructions.of(step));
  }

  private static boolean holds(String record, List<Integer> bits, String values) {
    return bits.stream()
        .map(bit -> "" + record.charAt(bit))
        .collect(Collectors.joining())
        .equals(values);
  }

  public Records after(List<Instruction> steps) {
    Records records = this;
    for (Instruction step : steps) {
      records = records.after(step);
    }
    return records;
  }

  public Records after(UnaryOperator<StateVector> gate) {
    return map(state -> state.after(gate));
  }

  public Records after(Instruction step) {
    if (step instanceof Instruction.Apply apply) {
      return after(
          state -> state.after(Circuit.builder(state.qubits()).add(apply.operation()).build()));
    } else if (step instanceof Instruction.Pauli pauli) {
      return after(state -> state.pauli("" + pauli.letter(), pauli.qubit()));
    } else if (step instanceof Instruction.Reset reset) {
      return after(new Instruction.Noise(Channel.DAMP, reset.qubit(), 1));
    } else if (step instanceof Instruction.Noise noise) {
      return map(state -> noise(state, noise.channel(), noise.qubit(), noise.probability()));
    } else if (step instanceof Instruction.Measure measure) {
      return result(measure, 0).plus(result(measure, 1));
    } else if (step instanceof Instruction.Conditional conditional) {
      return when(
          record -> holds(record, conditional.bits(), conditional.values()),
          part -> part.after(conditional.instruction()));
    }
    assertThat(step).isInstanceOf(Instruction.Tick.class);
    return this;
  }

  public Records when(Predicate<String> holds, UnaryOperator<Records> action) {
    return action.apply(only(holds)).plus(only(holds.negate()));
  }

  private Records only(Predicate<String> holds) {
    return new Records(
        states.keySet().stream().filter(holds).collect(Collectors.toMap(key -> key, states::get)));
  }

  private static Operator noise(Operator state, Channel channel, int qubit, double p) {
    Function<String, Operator> pauli = letter -> state.after(vector -> vector.pauli(letter, qubit));
    return switch (channel) {
      case FLIP -> state.times(1 - p).plus(pauli.apply("X").times(p));
      case DEPHASE -> state.times(1 - p).plus(pauli.apply("Z").times(p));
      case DEPOLARIZE ->
          Stream.of("X", "Y", "Z")
              .map(pauli)
              .map(part -> part.times(p / 3))
              .reduce(state.times(1 - p), Operator::plus);
      case DAMP ->
          state
              .after(
                  vector ->
                      vector.where(qubit, 0).plus(Math.sqrt(1 - p), 0, vector.where(qubit, 1)))
              .plus(state.after(vector -> vector.where(qubit, 1).pauli("X", qubit)).times(p));
    };
  }

  private Records result(Instruction.Measure measure, int bit) {
    Map<String, Operator> next = new HashMap<>();
    states.forEach(
        (record, state) -> {
          StringBuilder written = new StringBuilder(record);
          measure.bit().ifPresent(place -> written.setCharAt(place, (char) ('0' + bit)));
          next.merge(
              written.toString(),
              state.after(
                  vector ->
                      vector
                          .where(measure.qubit(), bit)
                          .times(Math.sqrt((1 + measure.strength()) / 2), 0)
                          .plus(
                              Math.sqrt((1 - measure.strength()) / 2),
                              0,
                              vector.where(measure.qubit(), 1 - bit))),
              Operator::plus);
        });
    return new Records(next);
  }

  private Records map(UnaryOperator<Operator> channel) {
    return new Records(
        states.keySet().stream()
            .collect(Collectors.toMap(key -> key, key -> channel.apply(states.get(key)))));
  }

  private Records plus(Records other) {
    Map<String, Operator> sum = new HashMap<>(states);
    other.states.forEach((record, state) -> sum.merge(record, state, Operator::plus));
    return new Records(sum);
  }

  public Operator mixture() {
    return states.values().stream().reduce(Operator::plus).orElseThrow();
  }

  /** The probabilities of record and outcome, in counting order. */
  public double[] joint() {
    int size = mixture().columns().size();
    double[] table = new double[size << states.keySet().iterator().next().length()];
    states.forEach(
        (record, state) ->
            System.arraycopy(
                state.diagonal(), 0, table, size * Integer.parseInt("0" + record, 2), size));
    return table;
  }
}
