package org.nfnet.io.internal.qubit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.NoiseModel;

/**
 * Collects the steps of a circuit, for one purpose: with or without noise, and with the slopes of
 * some variables.
 */
public final class Program {
  private static final int BYTES_PER_STEP = 300;

  private final NoiseModel noise;
  private final Predicate<String> variableInputs;
  private final IntPredicate variableAngles;
  private final List<String> variables = new ArrayList<>();
  private final BitSet touched = new BitSet();
  private final BitSet resets = new BitSet();
  private final Deque<Integer> conditionBits = new ArrayDeque<>();
  private List<Step> steps = new ArrayList<>();
  private int angles;
  private double cost;

  /** Angles are counted over the arguments of all calls that are not inside a gate's definition. */
  public Program(NoiseModel noise, Predicate<String> variableInputs, IntPredicate variableAngles) {
    this.noise = noise;
    this.variableInputs = variableInputs;
    this.variableAngles = variableAngles;
  }

  public static Program with(NoiseModel noise) {
    return new Program(noise, name -> false, angle -> false);
  }

  /** The value of a named parameter. */
  public Value input(String name, double number) {
    return variableInputs.test(name) ? variable(name, number) : Value.of(number);
  }

  private Value variable(String name, double number) {
    variables.add(name);
    return new Value(number, false, Map.of(variables.size() - 1, 1.0));
  }

  /** Calls a gate so many times; a negative power calls its inverse. */
  public void gate(
      GateDefinition gate, Value[] arguments, int[] qubits, double power, Origin origin) {
    Value[] values = arguments.clone();
    for (int i = 0; i < values.length; i++) {
      if (variableAngles.test(angles++)) {
        values[i] =
            variable(origin + (values.length > 1 ? ", angle " + (i + 1) : ""), values[i].number());
      }
    }
    GateDefinition.Sink sink =
        new GateDefinition.Sink() {
          @Override
          public void accept(Unitary matrix, Map<Integer, Unitary> slopes, int[] on) {
            touched.set(on[0]);
            touched.set(on[on.length - 1]);
            steps.add(new Step.Matrix(matrix, on[0], on[on.length - 1], slopes, origin));
          }

          @Override
          public void pairEnded(int[] on) {
            noise
                .channels()
                .forEach(
                    (channel, probability) ->
                        Arrays.stream(on)
                            .forEach(qubit -> noise(channel, qubit, probability, origin)));
          }
        };
    for (int repeat = 0; gate.qubitCount() > 0 && repeat < Math.abs(power); repeat++) {
      gate.call(values, qubits, power < 0, sink);
    }
  }

  public void noise(Channel channel, int qubit, double probability, Origin origin) {
    touched.set(qubit);
    steps.add(new Step.Noise(channel, qubit, probability, origin));
  }

  public void measure(int qubit, int bit, Origin origin) {
    if (conditionBits.contains(bit)) {
      throw new IllegalArgumentException(
          "The measurement changes a bit that its own condition reads. Measure into another bit.");
    }
    touched.set(qubit);
    steps.add(new Step.Measure(qubit, bit, origin));
  }

  public void reset(int qubit, Origin origin) {
    if (touched.get(qubit) || !conditionBits.isEmpty()) {
      touched.set(qubit);
      steps.add(new Step.Reset(qubit, origin));
    } else {
      resets.set(qubit);
    }
  }

  /** Collects what the body adds under a condition. */
  public void when(Map<Integer, Boolean> condition, Runnable body, Origin origin) {
    List<Step> outer = steps;
    steps = new ArrayList<>();
    condition.keySet().forEach(conditionBits::push);
    body.run();
    condition.keySet().forEach(bit -> conditionBits.pop());
    outer.add(new Step.Block(condition, steps, origin));
    steps = outer;
  }

  /** Refuses a circuit that would take too many steps, before they are taken. */
  public void spend(double more) {
    cost += more;
    Limits.QASM_EXPANSION.check((long) cost);
    Memory.requireHeap(
        "Expanding the gates", cost * BYTES_PER_STEP * (1 + noise.channels().size()));
  }

  /** A measurement is a final reading if no later step acts on its qubit or asks for its bit. */
  public QubitCircuit finish(int qubits, int bits) {
    Later later = new Later(new BitSet(), new BitSet(), new BitSet());
    Deque<Step> kept = new ArrayDeque<>();
    Deque<Step.Measure> readings = new ArrayDeque<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (steps.get(i) instanceof Step.Measure measure
          && !later.qubits.get(measure.qubit())
          && !later.asked.get(measure.bit() + 1)) {
        readings.push(
            later.written.get(measure.bit() + 1)
                ? new Step.Measure(measure.qubit(), Step.NO_BIT, measure.origin())
                : measure);
        later.written.set(measure.bit() + 1);
      } else {
        later.add(steps.get(i));
        kept.push(steps.get(i));
      }
    }
    return new QubitCircuit(
        qubits, bits, resets, List.copyOf(kept), List.copyOf(readings), List.copyOf(variables));
  }

  /** What later steps do; bits stand one place up, after {@link Step#NO_BIT}. */
  private record Later(BitSet qubits, BitSet asked, BitSet written) {
    void add(Step step) {
      step.qubits().forEach(qubits::set);
      if (step instanceof Step.Block block) {
        block.condition().keySet().forEach(bit -> asked.set(bit + 1));
        block.steps().forEach(this::add);
      } else if (step instanceof Step.Measure measure && measure.bit() != Step.NO_BIT) {
        asked.set(measure.bit() + 1);
      }
    }
  }
}
