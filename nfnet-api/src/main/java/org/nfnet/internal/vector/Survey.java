package org.nfnet.internal.vector;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.route.Prices;
import org.nfnet.kernel.VectorKernel;

/**
 * Follows an itinerary with a basis and no vector, to find its cost. Every step that may act is
 * taken to.
 */
final class Survey implements Step.Visitor {
  /** No single run may take longer: about half an hour on one core. */
  private static final double MOST_NANOSECONDS = 2e12;

  private final Itinerary itinerary;
  private final Pass pass;
  private final Basis basis;
  private final BitSet tilted;
  private double nanoseconds;
  private double forDevice;
  private double checkpoints;
  private int widest;

  /** The predicate says which modes are measured as soon as they are finished. */
  Survey(Itinerary itinerary, Pass pass, IntPredicate leaves) {
    this.itinerary = itinerary;
    this.pass = pass;
    basis = new Basis(itinerary.start().masks());
    tilted = (BitSet) itinerary.start().tilted().clone();
    for (Itinerary.Leg leg : itinerary.legs()) {
      leg.steps().forEach(step -> follow(step, false));
      int mode = leg.mode();
      if (mode != Step.NONE) {
        mode(mode);
        if (itinerary.axes().containsKey(mode)) {
          admit(mode);
        }
        if (leaves.test(mode) && basis.isLive(mode)) {
          passes(Prices.VECTOR_RESIZE);
          checkpoints += 1 << basis.width();
          VectorKernel.Plane unused = basis.fix(mode, 0);
        }
      }
    }
  }

  private void follow(Step step, boolean isNoise) {
    if (step instanceof Step.Conditional when) {
      follow(when.step(), isNoise);
    } else if (step instanceof Step.Mixture mixture) {
      double before = nanoseconds;
      mixture.steps().forEach(inner -> follow(inner, true));
      nanoseconds = before;
      forDevice = Math.min(forDevice, before);
      passes(1);
    } else if (step instanceof Step.Free free) {
      step.visit(this);
      follow(free, isNoise || free.parameter() == Step.NONE);
    } else {
      step.visit(this);
      if (step instanceof Step.QubitGate gate) {
        admit(gate.first());
        admit(gate.second());
      }
      passes(1);
    }
  }

  private void follow(Step.Free step, boolean isConstant) {
    double norm = 0;
    int start = step.parameter();
    for (Gate term : step.operation().terms()) {
      boolean couples = pass == Pass.BOTH_WAYS;
      double largest = 0;
      for (double[] vector :
          isConstant ? List.of(term.parameters()) : itinerary.state().job().parameters()) {
        double[] h = TwoLevel.hamiltonian(term, vector, isConstant ? 0 : start);
        couples |= TwoLevel.couples(h);
        largest = Math.max(largest, TwoLevel.norm(h));
      }
      if (couples) {
        admit(term.first(), term.second());
      }
      norm += largest * Math.abs(step.time());
      start += term.kind().parameterCount();
    }
    passes(
        step.operation() instanceof Gate
            ? 1
            : pass.choose(1, 3)
                * Flow.ORDERS
                * Math.ceil(norm)
                * (step.operation().terms().size() + 3));
  }

  @Override
  public void term(Gate term) {
    if (!tilted.isEmpty()) {
      LightCone.forEachQubit(term, itinerary.rings(), this::mode);
    }
  }

  /** A mode that is needed has to be prepared. */
  @Override
  public void mode(int mode) {
    if (tilted.get(mode)) {
      tilted.clear(mode);
      admit(mode);
    }
  }

  private void admit(int... modes) {
    if (basis.flipOf(modes) == Basis.OUTSIDE) {
      VectorKernel.Plane unused = basis.widen(modes);
      widest = Math.max(widest, basis.width());
      passes(Prices.VECTOR_RESIZE);
    }
  }

  /** Counts so many passes over the vector as it is now. */
  void passes(double count) {
    double price =
        count * pass.choose(1, Prices.VECTOR_GRADIENT) * Prices.vectorPass(basis.width());
    nanoseconds += price;
    forDevice += basis.width() >= Prices.LEAST_WIDTH_FOR_DEVICE ? price : 0;
    itinerary.state().job().requireCompetitive(nanoseconds);
  }

  int liveModes() {
    return basis.liveModes().length;
  }

  /** The offer of some work that makes this run, if it fits. */
  <W> Priced<W> offer(W work) {
    Job job = itinerary.state().job();
    VectorKernel unused = Register.kernel(job);
    boolean hasSeries = itinerary.state().circuit().has(Trait.EVOLUTIONS);
    double vectors = pass.choose(2, 4) + (hasSeries ? 2 : 0);
    job.requireEntries(
        "A state vector of width " + widest,
        2 * (vectors * (1 << widest) + pass.choose(0, checkpoints)));
    if (nanoseconds > MOST_NANOSECONDS) {
      throw new LimitExceededException(
          "At the width "
              + widest
              + " it would take about "
              + Math.round(nanoseconds / 6e10)
              + " minutes on one core, and the limit is "
              + Math.round(MOST_NANOSECONDS / 6e10)
              + ". Use fewer steps or modes.");
    }
    return new Priced<>(work, nanoseconds, forDevice, nanoseconds);
  }
}
