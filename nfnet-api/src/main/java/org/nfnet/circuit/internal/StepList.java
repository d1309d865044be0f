package org.nfnet.circuit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Lazy;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.error.UnsupportedException;
import org.nfnet.form.internal.FrameParts;

/**
 * The one form of every circuit: steps in order, inside a frame. It is immutable.
 *
 * <p>Its <em>parameters</em> are those of all gates and evolutions, and then the angles of the
 * interactions. Its <em>rates</em> are the probabilities of the channels.
 */
public final class StepList {
  private final Circuit operations;
  private final int bits;
  private final double readoutError;
  private final Set<Trait> traits;
  private final Supplier<List<Step>> steps;
  private final List<Step.Interact> interactions;
  private final List<Rate> rates;
  private final IntFunction<Optional<String>> origins;
  private final Readings readings;

  private StepList(StepList same, Readings readings) {
    operations = same.operations;
    steps = same.steps;
    bits = same.bits;
    readoutError = same.readoutError;
    traits = same.traits;
    interactions = same.interactions;
    rates = same.rates;
    origins = same.origins;
    this.readings = readings;
  }

  private StepList(Builder builder, Circuit operations, Supplier<List<Step>> steps) {
    this.operations = operations;
    this.steps = steps;
    bits = builder.bits;
    readoutError = builder.readoutError;
    traits = EnumSet.copyOf(builder.traits);
    interactions = List.copyOf(builder.interactions);
    rates = List.copyOf(builder.rates);
    origins = builder.origins;
    readings = Readings.NONE;
    if (readoutError > 0) {
      traits.add(Trait.READOUT_ERROR);
    }
  }

  public static StepList of(Stepped<?> circuit) {
    return circuit.steps();
  }

  /**
   * The steps of a unitary circuit. Few routes need the list itself, so it is made at first use.
   */
  public static StepList of(Circuit circuit) {
    Builder empty = builder(circuit.qubits(), 0);
    if (circuit.operations().stream().anyMatch(Evolution.class::isInstance)) {
      empty.traits.add(Trait.EVOLUTIONS);
    }
    return new StepList(
        empty,
        circuit,
        Lazy.of(
            () -> {
              Builder all = builder(circuit.qubits(), 0);
              circuit.operations().forEach(operation -> all.add(new Step.Free(operation)));
              return all.steps;
            }));
  }

  /** Starts a circuit on so many qubits and classical bits. */
  public static Builder builder(int qubits, int bits) {
    return new Builder(qubits, bits);
  }

  /** Starts a circuit with this one's sizes, frame, error of reading and origins, and no step. */
  public Builder emptied() {
    Builder empty = builder(qubits(), bits).frame(frame()).readoutError(readoutError);
    empty.origins = origins;
    return empty;
  }

  /** Starts from this circuit, less its other readings. */
  public Builder toBuilder() {
    return emptied().addAll(steps());
  }

  public InteractingCircuit asCircuit() {
    Stepped<InteractingCircuit> model = InteractingCircuit.builder(1).build();
    return model.with(this);
  }

  /** The same as the type that has only free-fermion steps; any other circuit is an error. */
  public DynamicCircuit asDynamicCircuit() {
    for (Trait trait : List.of(Trait.INTERACTIONS, Trait.QUBIT_GATES)) {
      if (has(trait)) {
        throw noForm(trait, "DynamicCircuit");
      }
    }
    Stepped<DynamicCircuit> model = DynamicCircuit.builder(1, 0).build();
    return model.with(this);
  }

  /** The same as the type that has only gates and evolutions; any other circuit is an error. */
  public Circuit asUnitary() {
    for (Trait trait : traits) {
      if (trait != Trait.EVOLUTIONS) {
        throw noForm(trait, "Circuit");
      }
    }
    return operations;
  }

  private UnsupportedException noForm(Trait trait, String type) {
    return new UnsupportedException(
        "The circuit is more than a "
            + type
            + " can hold: it has "
            + describe(trait)
            + ". Take it as an InteractingCircuit, which any question takes.");
  }

  public int qubits() {
    return operations.qubits();
  }

  public int bits() {
    return bits;
  }

  public Frame frame() {
    return operations.frame();
  }

  public double readoutError() {
    return readoutError;
  }

  public List<Step> steps() {
    return steps.get();
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether anything but the final measurement may differ from shot to shot. */
  public boolean isRandom() {
    return has(Trait.RANDOM) || has(Trait.READOUT_ERROR);
  }

  /** Whether it holds only gates, evolutions and marks. */
  public boolean isPlainUnitary() {
    return traits.size() == (has(Trait.EVOLUTIONS) ? 1 : 0);
  }

  /** Every gate and evolution, wherever it stands, in the frame. */
  public Circuit operations() {
    return operations;
  }

  /** The interactions whose angles are parameters. */
  public List<Step.Interact> interactions() {
    return interactions;
  }

  public int parameterCount() {
    return operations.parameterCount() + interactions.size();
  }

  public double[] parameters() {
    double[] vector = operations.parameters();
    vector = interactions.isEmpty() ? vector : Arrays.copyOf(vector, parameterCount());
    for (Step.Interact one : interactions) {
      vector[parameterOf(one)] = one.angle();
    }
    return vector;
  }

  /** The place of an interaction's angle among the parameters. */
  public int parameterOf(Step.Interact interaction) {
    return operations.parameterCount() + interaction.number();
  }

  /** An interaction's angle, where the parameters are these. */
  public double angle(Step.Interact interaction, double[] vector) {
    return interaction.number() == Step.NONE
        ? interaction.angle()
        : vector[parameterOf(interaction)];
  }

  /** The same steps with other parameters. What a mixture holds is noise, and stays as it is. */
  public StepList withParameters(double[] vector) {
    Checks.parameterCount("The vector", vector.length, parameterCount());
    return rewritten(
        new Step.Rewrite() {
          @Override
          public Step.Free free(Step.Free step) {
            return step.at(vector);
          }

          @Override
          public Step.Interact interact(Step.Interact step) {
            return new Step.Interact(step.first(), step.second(), angle(step, vector));
          }

          @Override
          public Step.Rewrite insideNoise() {
            return new Step.Rewrite() {};
          }
        });
  }

  public List<Rate> rates() {
    return rates;
  }

  public StepList rewritten(Step.Rewrite rewrite) {
    Builder changed = emptied();
    steps().forEach(step -> changed.add(step.rewritten(rewrite)));
    return changed.build();
  }

  /** What messages call the interaction with this number. */
  public String origin(int number) {
    Step.Interact one = interactions.get(number);
    return origins
        .apply(number)
        .orElseGet(
            () ->
                "interaction " + number + ", on the modes " + one.first() + " and " + one.second());
  }

  /** What follows "The circuit has" for one of its traits. */
  public String describe(Trait trait) {
    int count = interactions.size();
    return trait != Trait.INTERACTIONS || count == 0
        ? trait.toString()
        : (count == 1 ? "an interaction, at " : count + " interactions, the first at ") + origin(0);
  }

  public Readings readings() {
    return readings;
  }

  public StepList withReadings(Readings others) {
    return new StepList(this, others);
  }

  /** The reading that holds for every input and every question, if there is one; otherwise this. */
  public StepList complete() {
    return FrameParts.of(frame()).hasShortcuts() ? readings.fallback().orElse(this) : this;
  }

  /** For each bit that holds a final outcome, by rising bit, its qubit. The later reading holds. */
  public Map<Integer, Integer> finalReadings() {
    Map<Integer, Integer> qubitOfBit = new TreeMap<>();
    for (Step step : bits == 0 ? List.<Step>of() : steps()) {
      if (step instanceof Step.Read read) {
        qubitOfBit.put(read.bit(), read.qubit());
      }
    }
    return qubitOfBit;
  }

  /** The bits that measurements in mid-circuit write, rising. */
  public int[] writtenBits() {
    BitSet written = new BitSet();
    Step.Visitor collector =
        new Step.Visitor() {
          @Override
          public void writes(int bit) {
            written.set(bit);
          }
        };
    steps().forEach(step -> step.visit(collector));
    return written.stream().toArray();
  }

  public int ticks() {
    return (int) steps().stream().filter(Step.Tick.class::isInstance).count();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StepList list
        && bits == list.bits
        && readoutError == list.readoutError
        && operations.equals(list.operations)
        && steps().equals(list.steps());
  }

  @Override
  public int hashCode() {
    return Objects.hash(bits, steps());
  }

  @Override
  public String toString() {
    return steps().size() + " steps on " + qubits() + " qubits and " + bits + " bits";
  }

  /** Checks the steps, numbers their variables and notes their traits. It is for one thread. */
  public static final class Builder {
    private final Circuit.Builder operations;
    private final int qubits;
    private final int bits;
    private final List<Step> steps = new ArrayList<>();
    private final List<Step.Interact> interactions = new ArrayList<>();
    private final List<Rate> rates = new ArrayList<>();
    private final EnumSet<Trait> traits = EnumSet.noneOf(Trait.class);
    private final Numbering numbering = new Numbering(false);
    private final Checker checker = new Checker();
    private int parameters;
    private Frame frame = Frame.PLAIN;
    private double readoutError;
    private IntFunction<Optional<String>> origins = number -> Optional.empty();

    private Builder(int qubits, int bits) {
      if (bits < 0) {
        throw new IllegalArgumentException("The number of bits is " + bits + ". Use 0 or more.");
      }
      operations = Circuit.builder(qubits);
      this.qubits = qubits;
      this.bits = Limits.BITS.check(bits);
    }

    public Builder add(Step step) {
      Limits.GATES.check(steps.size() + 1L);
      if (step instanceof Step.Read read) {
        checker.mode(read.qubit());
        checker.writes(read.bit());
      }
      step.visit(checker);
      steps.add(step.rewritten(numbering));
      return this;
    }

    public Builder addAll(List<Step> more) {
      more.forEach(this::add);
      return this;
    }

    /** The number of steps so far. */
    public int size() {
      return steps.size();
    }

    public Builder frame(Frame frame) {
      this.frame = frame;
      return this;
    }

    public Builder readoutError(double probability) {
      Checks.probability("The probability of readout", probability);
      readoutError = probability;
      return this;
    }

    /** See {@link StepList#origin}. */
    public Builder origins(List<String> names) {
      List<String> copy = List.copyOf(names);
      origins = number -> number < copy.size() ? Optional.of(copy.get(number)) : Optional.empty();
      return this;
    }

    /** Names the interactions after those of another circuit that have these numbers. */
    public Builder origins(StepList source, List<Integer> numbers) {
      origins =
          number ->
              Optional.of(numbers.get(number)).filter(own -> own != Step.NONE).map(source::origin);
      return this;
    }

    public StepList build() {
      List<Step> all = List.copyOf(steps);
      return new StepList(this, operations.build().withFrame(frame), () -> all);
    }

    private final class Checker implements Step.Visitor {
      @Override
      public void trait(Trait trait) {
        traits.add(trait);
      }

      @Override
      public void mode(int mode) {
        Checks.qubit(mode, qubits);
      }

      /** The builder of the operations checks these. */
      @Override
      public void term(Gate term) {}

      @Override
      public void writes(int bit) {
        if (bit < 0 || bit >= bits) {
          throw new IllegalArgumentException(
              "Bit "
                  + bit
                  + " is out of range. "
                  + (bits == 0
                      ? "The circuit has no classical bits: declare them."
                      : "Use 0 to " + (bits - 1) + "."));
        }
      }

      @Override
      public void reads(int bit) {
        writes(bit);
      }
    }

    private final class Numbering implements Step.Rewrite {
      private final boolean isInsideNoise;

      Numbering(boolean isInsideNoise) {
        this.isInsideNoise = isInsideNoise;
      }

      @Override
      public Step.Free free(Step.Free step) {
        operations.add(step.operation());
        Step.Free numbered = new Step.Free(step.operation(), parameters);
        for (Gate term : step.operation().terms()) {
          parameters += term.kind().parameterCount();
        }
        return numbered;
      }

      @Override
      public Step.Interact interact(Step.Interact step) {
        int number = isInsideNoise ? Step.NONE : interactions.size();
        Step.Interact numbered =
            new Step.Interact(step.first(), step.second(), step.angle(), number);
        if (!isInsideNoise) {
          interactions.add(numbered);
        }
        return numbered;
      }

      @Override
      public Rate rate(Rate rate) {
        rates.add(new Rate(rate.value(), rates.size(), rate.label()));
        return rates.get(rates.size() - 1);
      }

      @Override
      public Step.Rewrite insideNoise() {
        return new Numbering(true);
      }
    }
  }
}
