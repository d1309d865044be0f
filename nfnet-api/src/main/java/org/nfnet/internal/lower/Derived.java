package org.nfnet.internal.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.job.Job;

/**
 * A circuit that is made from another, such as its light cone. Each of its parameters is a multiple
 * of one of the original's, or a constant. So batches and gradients carry over.
 */
public final class Derived {
  private final Lowered circuit;

  /** Null if the two circuits are the same. A constant has no source, and is its own factor. */
  private final int @Nullable [] sources;

  private final double[] factors;

  private Derived(Lowered circuit, int @Nullable [] sources, double[] factors) {
    this.circuit = circuit;
    this.sources = sources;
    this.factors = factors;
  }

  public static Derived same(Lowered circuit) {
    return new Derived(circuit, null, new double[0]);
  }

  public Lowered circuit() {
    return circuit;
  }

  public boolean isSame() {
    return sources == null;
  }

  /** Whether one of its parameters is 0, whatever the original's are. */
  public boolean isZero(int parameter) {
    return sources != null && factors[parameter] == 0;
  }

  /** The job with this circuit's form of each of the original's vectors. */
  public Job job(Job original) {
    int[] own = sources;
    if (own == null) {
      return original;
    }
    List<double[]> vectors = new ArrayList<>(original.count());
    for (double[] vector : original.parameters()) {
      double[] mapped = new double[own.length];
      Arrays.setAll(mapped, i -> own[i] == Step.NONE ? factors[i] : factors[i] * vector[own[i]]);
      vectors.add(mapped);
    }
    return original.with(circuit.operations(), vectors);
  }

  /** The same input, before this circuit. */
  public Prepared of(Prepared original) {
    return isSame() ? original : Prepared.of(job(original.job()), circuit, original.given());
  }

  /** Lets work add to gradients by this circuit's parameters, and adds those to the original's. */
  public <T> T withGradients(List<double[]> gradients, Function<List<double[]>, T> work) {
    int[] own = sources;
    if (own == null) {
      return work.apply(gradients);
    }
    List<double[]> inner = List.of(new double[gradients.size()][own.length]);
    T result = work.apply(inner);
    for (int vector = 0; vector < inner.size(); vector++) {
      for (int i = 0; i < own.length; i++) {
        if (own[i] != Step.NONE) {
          gradients.get(vector)[own[i]] += factors[i] * inner.get(vector)[i];
        }
      }
    }
    return result;
  }

  /**
   * Makes gates and interactions from the original's parameters. Add each in the order of making.
   */
  public static final class Builder {
    private final StepList original;
    private final double[] values;
    private final List<Integer> interactions = new ArrayList<>();
    private final IntStream.Builder gateSources = IntStream.builder();
    private final DoubleStream.Builder gateFactors = DoubleStream.builder();
    private final IntStream.Builder angleSources = IntStream.builder();
    private final DoubleStream.Builder angleFactors = DoubleStream.builder();

    /** The new steps take their own values from this vector of the original's. */
    public Builder(StepList original, double[] values) {
      this.original = original;
      this.values = values;
    }

    /**
     * A term whose parameter k is {@code factors[k]} times the original's at {@code sources[k]}.
     */
    public Gate term(GateKind kind, int first, int second, int[] sources, double[] factors) {
      double[] own = new double[sources.length];
      for (int k = 0; k < own.length; k++) {
        gateSources.add(sources[k]);
        gateFactors.add(factors[k]);
        own[k] = sources[k] == Step.NONE ? factors[k] : factors[k] * values[sources[k]];
      }
      return Gate.of(kind, first, second, own);
    }

    /**
     * A term on any modes with the parameters from a place on; with no place, they are constants.
     */
    public Gate same(Gate term, int start, int first, int second) {
      int[] sources = new int[term.kind().parameterCount()];
      double[] factors = term.parameters();
      for (int k = 0; k < sources.length; k++) {
        sources[k] = start == Step.NONE ? Step.NONE : start + k;
        factors[k] = start == Step.NONE ? factors[k] : 1;
      }
      return term(term.kind(), first, second, sources, factors);
    }

    /** Makes one term from another, whose parameters begin at a place. */
    public interface TermMaker {
      Gate make(Gate term, int start);
    }

    /** An operation with each of its terms made anew. */
    public Step.Free free(Step.Free step, TermMaker maker) {
      List<Gate> terms = new ArrayList<>(step.operation().terms().size());
      int start = step.parameter();
      for (Gate term : step.operation().terms()) {
        terms.add(maker.make(term, start));
        start += start == Step.NONE ? 0 : term.kind().parameterCount();
      }
      return step.withTerms(terms);
    }

    /** An interaction on any modes, with a multiple of another's angle. */
    public Step.Interact interact(Step.Interact step, int first, int second, double factor) {
      interactions.add(step.number());
      angleSources.add(source(step));
      angleFactors.add(factor(step, factor));
      return new Step.Interact(first, second, factor * original.angle(step, values));
    }

    /**
     * The gate exp(-it (a nᵢ + b nⱼ)) for an interaction's angle t. Where it would close a ring, it
     * has to be a general gate, which differs by a global phase.
     */
    public Step.Free fields(
        Step.Interact step, int i, double a, int j, double b, List<Ring> rings) {
      if (i > j) {
        return fields(step, j, b, i, a, rings);
      }
      GateKind kind = rings.contains(new Ring(i, j)) ? GateKind.GENERAL : GateKind.CONSERVING;
      int[] sources = new int[kind.parameterCount()];
      double[] factors = new double[sources.length];
      int at = kind == GateKind.GENERAL ? 4 : 0;
      Arrays.fill(sources, Step.NONE);
      Arrays.fill(sources, at, at + 2, source(step));
      factors[at] = factor(step, a);
      factors[at + 1] = factor(step, b);
      return new Step.Free(term(kind, i, j, sources, factors));
    }

    private int source(Step.Interact step) {
      return step.number() == Step.NONE ? Step.NONE : original.parameterOf(step);
    }

    private static double factor(Step.Interact step, double multiple) {
      return step.number() == Step.NONE ? multiple * step.angle() : multiple;
    }

    public Derived build(StepList.Builder steps, Ends ends) {
      return new Derived(
          Lowered.of(steps.origins(original, interactions).build(), ends),
          IntStream.concat(gateSources.build(), angleSources.build()).toArray(),
          DoubleStream.concat(gateFactors.build(), angleFactors.build()).toArray());
    }
  }
}
