package org.nfnet.compiler.internal.qubit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.circuit.internal.Rate;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;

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
  private final List<String> inputNames = new ArrayList<>();
  private final BitSet touched = new BitSet();
  private final BitSet resets = new BitSet();
  private final BitSet zeros = new BitSet();
  private final BitSet unknownPhases = new BitSet();
  private final BitSet written = new BitSet();

  /**
   * Bits that should be 0 but hold an older result, each with the depth of conditions at which a
   * measurement mends that.
   */
  private final Map<Integer, Integer> stale = new HashMap<>();

  private final BitSet conditionBits = new BitSet();
  private int depth;
  private int time;
  private List<QubitStep> steps = new ArrayList<>();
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
    inputNames.add(name);
    return variableInputs.test(name) ? variable(name, number) : Value.of(number);
  }

  public List<String> inputNames() {
    return List.copyOf(inputNames);
  }

  private Value variable(String name, double number) {
    variables.add(name);
    return new Value(number, false, 0, Map.of(variables.size() - 1, 1.0));
  }

  /** Calls a gate so many times; a negative power calls its inverse. */
  public void gate(
      GateDefinition gate, Value[] arguments, int[] qubits, double power, Origin origin) {
    Value[] values = new Value[arguments.length];
    Arrays.setAll(
        values, i -> angle(arguments[i], origin, values.length > 1 ? ", angle " + (i + 1) : ""));
    expand(gate, values, qubits, power, origin);
  }

  private Value angle(Value given, Origin origin, String which) {
    return variableAngles.test(angles++) ? variable(origin + which, given.number()) : given;
  }

  /**
   * Adds exp(-i · time · sum), where the time counts as one angle. Small terms that commute are
   * gates of their own.
   */
  public void evolve(Observable sum, Value time, Origin origin) {
    Value variable = angle(time, origin, "");
    Map<PauliString, Value> terms = new LinkedHashMap<>();
    sum.terms()
        .forEach(
            (string, weight) -> {
              if (weight != 0 && !string.letters().isEmpty()) {
                terms.put(string, variable.map(weight * variable.number(), weight));
              }
            });
    if (!areCommutingGates(terms.keySet())) {
      add(new QubitStep.Evolution(terms, origin.at(this.time++, null)));
      return;
    }
    terms.forEach(
        (string, weight) -> {
          Unitary pauli =
              string
                  .letters()
                  .chars()
                  .mapToObj(letter -> Unitary.PAULIS.get(letter - 'X'))
                  .reduce(Unitary::tensor)
                  .orElseThrow();
          expand(
              new StandardGate(1, string.letters().length(), true, a -> pauli.rotation(a[0])),
              new Value[] {weight.map(2 * weight.number(), 2)},
              string.qubits(),
              1,
              origin);
        });
  }

  /**
   * Two strings on up to two qubits commute if they have the same letter wherever they meet, or
   * differ on both of one pair.
   */
  private static boolean areCommutingGates(Set<PauliString> strings) {
    Map<Integer, List<PauliString>> byQubit = new HashMap<>();
    strings.forEach(
        string ->
            Arrays.stream(string.qubits())
                .forEach(
                    qubit -> byQubit.computeIfAbsent(qubit, key -> new ArrayList<>()).add(string)));
    return strings.stream().allMatch(string -> string.letters().length() <= 2)
        && byQubit.values().stream()
            .allMatch(
                meeting ->
                    meeting.stream()
                        .allMatch(
                            one ->
                                meeting.stream()
                                    .allMatch(other -> differences(one, other) % 2 == 0)));
  }

  private static long differences(PauliString one, PauliString other) {
    int[] own = one.qubits();
    int[] others = other.qubits();
    return IntStream.range(0, own.length)
        .filter(
            i -> {
              int place = Arrays.binarySearch(others, own[i]);
              return place >= 0 && one.letters().charAt(i) != other.letters().charAt(place);
            })
        .count();
  }

  private void expand(
      GateDefinition gate, Value[] values, int[] qubits, double power, Origin origin) {
    GateDefinition.Sink sink =
        new GateDefinition.Sink() {
          private @Nullable Origin inner;

          @Override
          public void comesFrom(Origin statement) {
            inner = statement;
          }

          @Override
          public void accept(Unitary matrix, Map<Integer, Unitary> slopes, int[] on) {
            if (on.length > 0) {
              add(
                  new QubitStep.Matrix(
                      matrix, on[0], on[on.length - 1], slopes, origin.at(time++, inner)));
            }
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
    add(new QubitStep.Noise(channel, qubit, Rate.of(probability), origin.at(time++, null)));
  }

  private void add(QubitStep step) {
    step.qubits()
        .forEach(
            qubit -> {
              if (unknownPhases.get(qubit)
                  && !(step instanceof QubitStep.Measure || step instanceof QubitStep.Noise)) {
                throw new IllegalArgumentException(
                    "A gate follows the remark that a last diagonal gate is left out on qubit "
                        + qubit
                        + ", so its result is not known. Add the gate to the file that this one was"
                        + " converted from.");
              }
              touched.set(qubit);
            });
    steps.add(step);
  }

  /** The steps are right only where this input qubit is 0. */
  public void needsZero(int qubit) {
    zeros.set(qubit);
  }

  /** The steps lack a diagonal gate that ends this qubit. */
  public void lacksLastPhase(int qubit) {
    unknownPhases.set(qubit);
  }

  /**
   * Lets the body use bits as if they were new, and so 0. One that holds a result has to be
   * measured again first.
   */
  public void reuse(int[] bits, Runnable body) {
    Arrays.stream(bits).filter(written::get).forEach(bit -> stale.put(bit, depth));
    body.run();
    checkNotStale(Arrays.stream(bits).boxed().toList());
  }

  private void checkNotStale(Collection<Integer> bits) {
    if (bits.stream().anyMatch(stale::containsKey)) {
      throw new IllegalArgumentException(
          "The subroutine would have to set a bit back to 0, which is not read. Measure into each"
              + " bit that it returns, or store them in a new register.");
    }
  }

  public void measure(int qubit, int bit, Origin origin) {
    if (bit != QubitStep.NO_BIT && conditionBits.get(bit)) {
      throw new IllegalArgumentException(
          "The measurement changes a bit that its own condition reads. Measure into another bit.");
    }
    if (bit != QubitStep.NO_BIT) {
      written.set(bit);
      stale.remove(bit, depth);
    }
    add(new QubitStep.Measure(qubit, bit, origin.at(time++, null)));
  }

  public void reset(int qubit, Origin origin) {
    if (touched.get(qubit) || depth > 0) {
      add(new QubitStep.Reset(qubit, origin.at(time++, null)));
    } else {
      resets.set(qubit);
    }
  }

  /** Collects what the body adds under a condition. */
  public void when(Map<Integer, Boolean> condition, Runnable body, Origin origin) {
    List<QubitStep> outer = steps;
    steps = new ArrayList<>();
    checkNotStale(condition.keySet());
    List<Integer> added =
        condition.keySet().stream().filter(bit -> !conditionBits.get(bit)).toList();
    Origin start = origin.at(time++, null);
    added.forEach(conditionBits::set);
    depth++;
    body.run();
    depth--;
    added.forEach(conditionBits::clear);
    outer.add(new QubitStep.Block(condition, steps, start));
    steps = outer;
  }

  /** Refuses a circuit that would take too many steps, before they are taken. */
  public void spend(double more) {
    Checks.notInterrupted(Thread.currentThread());
    cost += more;
    Limits.QASM_EXPANSION.check((long) cost);
    Memory.requireHeap(
        "Expanding the gates", cost * BYTES_PER_STEP * (1 + noise.channels().size()));
  }

  /** A measurement is a final reading if no later step acts on its qubit or asks for its bit. */
  public QubitCircuit finish(int qubits, int bits) {
    Later later = new Later(new BitSet(), new BitSet(), new BitSet());
    Deque<QubitStep> kept = new ArrayDeque<>();
    Deque<QubitStep.Measure> readings = new ArrayDeque<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (steps.get(i) instanceof QubitStep.Measure measure
          && !later.qubits.get(measure.qubit())
          && !later.asked.get(measure.bit() + 1)) {
        readings.push(
            later.written.get(measure.bit() + 1)
                ? new QubitStep.Measure(measure.qubit(), QubitStep.NO_BIT, measure.origin())
                : measure);
        later.written.set(measure.bit() + 1);
      } else {
        later.add(steps.get(i));
        kept.push(steps.get(i));
      }
    }
    return new QubitCircuit(
        qubits,
        bits,
        resets,
        zeros,
        unknownPhases,
        List.copyOf(kept),
        List.copyOf(readings),
        List.copyOf(variables));
  }

  /** What later steps do; bits stand one place up, after {@link QubitStep#NO_BIT}. */
  private record Later(BitSet qubits, BitSet asked, BitSet written) {
    void add(QubitStep step) {
      step.qubits().forEach(qubits::set);
      if (step instanceof QubitStep.Block block) {
        block.condition().keySet().forEach(bit -> asked.set(bit + 1));
        block.steps().forEach(this::add);
      } else if (step instanceof QubitStep.Measure measure && measure.bit() != QubitStep.NO_BIT) {
        asked.set(measure.bit() + 1);
      }
    }
  }
}
