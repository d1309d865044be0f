package org.nfnet.internal.cone;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.Footprint;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.measure.Input;

/** The steps of a light cone, as a circuit with no frame on just their own modes and bits. */
public final class Cut {
  /** A ring's closing gate, with its qubits exchanged, is (-d, b, c, -a, f, e). */
  private static final int[] EXCHANGED = {3, 1, 2, 0, 5, 4};

  private final List<Integer> modes;
  private final Map<Integer, Integer> places = new HashMap<>();
  private final Map<Integer, Integer> bits;
  private final Set<Ring> rings;
  private final DynamicCircuit circuit;

  /** For each parameter, the whole circuit's that it equals, and the sign. */
  private final List<Integer> sources = new ArrayList<>();

  private final BitSet negated = new BitSet();
  private int parameter;

  private Cut(
      DynamicCircuit whole,
      Set<Ring> rings,
      int[] starts,
      List<Integer> kept,
      List<Integer> modes,
      Map<Integer, Integer> bits) {
    this.modes = modes;
    this.bits = bits;
    this.rings = rings;
    modes.forEach(mode -> places.put(mode, places.size()));
    DynamicCircuit.Builder small =
        DynamicCircuit.builder(modes.size(), bits.size()).readoutError(whole.readoutError());
    for (int step : kept) {
      parameter = starts[step];
      small.add(renamed(whole.instructions().get(step)));
    }
    circuit = small.build();
  }

  /** A ring is opened where the cone has a gap, so its closing gate joins neighbours. */
  static Optional<Cut> of(
      DynamicCircuit whole, Set<Ring> rings, int[] starts, List<Integer> kept, Set<Integer> asked) {
    TreeSet<Integer> touched = new TreeSet<>(asked);
    Map<Integer, Integer> bits = new HashMap<>();
    Set<Ring> closed = new HashSet<>();
    Footprint.Visitor collector =
        new Footprint.Visitor() {
          @Override
          public void modes(int low, int high) {
            IntStream.rangeClosed(low, high).forEach(touched::add);
          }

          @Override
          public void writes(int bit) {
            bits.putIfAbsent(bit, bits.size());
          }

          @Override
          public void reads(int bit) {
            writes(bit);
          }

          @Override
          public void operation(Operation operation) {
            operation.terms().stream()
                .filter(term -> Footprint.closes(term, rings))
                .forEach(term -> closed.add(new Ring(term.first(), term.second())));
          }
        };
    kept.forEach(step -> Footprint.visit(whole.instructions().get(step), rings, collector));
    List<Integer> modes = new ArrayList<>(touched);
    for (Ring ring : closed) {
      List<Integer> own =
          modes.subList(
              touched.headSet(ring.first()).size(), touched.headSet(ring.last(), true).size());
      if (own.size() > ring.last() - ring.first()) {
        return Optional.empty();
      }
      Collections.rotate(
          own,
          -(int)
              IntStream.range(0, own.size())
                  .takeWhile(i -> own.get(i) == ring.first() + i)
                  .count());
    }
    return Optional.of(new Cut(whole, rings, starts, kept, modes, bits));
  }

  public DynamicCircuit circuit() {
    return circuit;
  }

  /** The mode here that one of the whole circuit's has become. */
  public int place(int mode) {
    return Objects.requireNonNull(places.get(mode));
  }

  /** The cone with its part of a product state, as a circuit of the same kind as the whole. */
  public Prepared of(Prepared whole) {
    Lowered small =
        whole.circuit() instanceof Lowered.Stochastic
            ? Lowered.Stochastic.of(circuit)
            : Lowered.of(circuit.operationsAlone());
    return Prepared.of(
        job(whole.job()),
        small,
        Input.ofBlochVectors(
            modes.stream().map(whole.input()::blochVector).toArray(double[][]::new)));
  }

  /** The job for the cone, with its share of each parameter vector. */
  public Job job(Job whole) {
    return whole
        .with(circuit.operationsAlone())
        .with(
            whole.parameters().stream()
                .map(
                    vector ->
                        IntStream.range(0, sources.size())
                            .mapToDouble(i -> sign(i) * vector[sources.get(i)])
                            .toArray())
                .toList());
  }

  /** Lets work add to the cone's gradient, and adds that to the whole circuit's. */
  public void addGradient(double[] gradient, Consumer<double[]> work) {
    double[] own = new double[sources.size()];
    work.accept(own);
    IntStream.range(0, own.length).forEach(i -> gradient[sources.get(i)] += sign(i) * own[i]);
  }

  private int sign(int index) {
    return negated.get(index) ? -1 : 1;
  }

  private int bit(int bit) {
    return Objects.requireNonNull(bits.get(bit));
  }

  private Instruction renamed(Instruction step) {
    if (step instanceof Instruction.Apply apply) {
      List<Gate> terms = apply.operation().terms().stream().map(this::renamed).toList();
      return new Instruction.Apply(
          apply.operation() instanceof Evolution evolution
              ? new Evolution(Hamiltonian.of(terms), evolution.time())
              : terms.get(0));
    } else if (step instanceof Instruction.Measure measure) {
      return new Instruction.Measure(
          place(measure.qubit()),
          measure.bit().stream().map(this::bit).findFirst(),
          measure.strength());
    } else if (step instanceof Instruction.Reset reset) {
      return new Instruction.Reset(place(reset.qubit()));
    } else if (step instanceof Instruction.Pauli pauli) {
      return new Instruction.Pauli(pauli.letter(), place(pauli.qubit()));
    } else if (step instanceof Instruction.Noise noise) {
      return new Instruction.Noise(noise.channel(), place(noise.qubit()), noise.probability());
    } else if (step instanceof Instruction.Mixture mixture) {
      return new Instruction.Mixture(
          mixture.probability(),
          mixture.branches().stream()
              .map(branch -> branch.stream().map(this::renamed).toList())
              .toList());
    } else if (step instanceof Instruction.Conditional conditional) {
      return new Instruction.Conditional(
          conditional.bits().stream().map(this::bit).toList(),
          conditional.values(),
          renamed(conditional.instruction()));
    }
    return (Instruction.Tick) step;
  }

  private Gate renamed(Gate gate) {
    boolean closes = Footprint.closes(gate, rings);
    double[] given = gate.parameters();
    double[] own = new double[given.length];
    for (int k = 0; k < own.length; k++) {
      int source = closes ? EXCHANGED[k] : k;
      negated.set(sources.size(), closes && (k == 0 || k == 3));
      own[k] = sign(sources.size()) * given[source];
      sources.add(parameter + source);
    }
    parameter += own.length;
    return Gate.of(
        gate.kind(),
        place(closes ? gate.second() : gate.first()),
        place(closes ? gate.first() : gate.second()),
        own);
  }
}
