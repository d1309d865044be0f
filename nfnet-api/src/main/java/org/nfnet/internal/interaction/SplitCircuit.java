package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.form.internal.Groups;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.lower.Derived;
import org.nfnet.internal.lower.Ends;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.InputCovariance;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.route.Prices;

/**
 * A light cone for one parameter vector, on just its own modes, with each interaction split into
 * its fields and its ZZ rotation.
 *
 * @param modes the state's modes that these are, rising
 * @param derived the steps. An interaction among them stands for the ZZ rotation by its angle
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SplitCircuit(Prepared state, int[] modes, Derived derived) {
  /** A job's first vector in the state's sector, with each interaction's angle from -π to π. */
  static double[] values(Prepared state, Job job) {
    double[] values = state.sector().definite().apply(job).parameters().get(0).clone();
    for (int i = job.circuit().parameterCount(); i < values.length; i++) {
      values[i] =
          Math.abs(values[i]) <= Math.PI
              ? values[i]
              : Math.atan2(Math.sin(values[i]), Math.cos(values[i]));
    }
    return values;
  }

  /** For a vector from {@link #values}. */
  static SplitCircuit of(Prepared state, Cones.Cone cone, double[] values) {
    IntUnaryOperator place = mode -> Arrays.binarySearch(cone.modes(), mode);
    Derived.Builder derived = new Derived.Builder(state.steps(), values);
    int width = Math.max(1, cone.modes().length);
    StepList.Builder steps = StepList.builder(width, 0);
    for (Step step : cone.steps()) {
      if (step instanceof Step.Interact one) {
        int first = place.applyAsInt(one.first());
        int second = place.applyAsInt(one.second());
        steps.add(derived.fields(one, first, 0.5, second, 0.5, List.of()));
        steps.add(derived.interact(one, first, second, 0.25));
      } else {
        steps.add(
            derived.free(
                (Step.Free) step,
                (term, start) ->
                    derived.same(
                        term,
                        start,
                        place.applyAsInt(term.first()),
                        place.applyAsInt(term.second()))));
      }
    }
    return new SplitCircuit(state, cone.modes(), derived.build(steps, Ends.byMode(width, 0)));
  }

  /**
   * Adds to the gradient of a job with one vector, given the derivatives by the forms, by Q and by
   * the rotations' angles.
   */
  void addGradient(
      Job job,
      Heisenberg rows,
      Rows byForms,
      Rows byEnd,
      IntToDoubleFunction byAngle,
      double[] gradient) {
    state
        .sector()
        .addGradient(
            job,
            gradient,
            inSector -> {
              Heisenberg unused =
                  derived.withGradients(
                      List.of(inSector),
                      own -> {
                        rows.addGradient(job, this, byForms, byEnd, own.get(0));
                        rotations()
                            .forEach(
                                one ->
                                    own.get(0)[derived.circuit().steps().parameterOf(one)] +=
                                        byAngle.applyAsDouble(one.number()));
                        return rows;
                      });
            });
  }

  List<Step> steps() {
    return derived.circuit().steps().steps();
  }

  /** The ZZ rotations. */
  List<Step.Interact> rotations() {
    return derived.circuit().steps().interactions();
  }

  /** The steps with no rotation. */
  Circuit free() {
    return derived.circuit().operations();
  }

  /** The length of a row. */
  int size() {
    return 2 * modes.length + 2;
  }

  /** The column of one of the state's Majoranas. */
  int column(int majorana) {
    return majorana == Majoranas.BORDER
        ? size() - 1
        : 2 * Arrays.binarySearch(modes, majorana / 2) + majorana % 2;
  }

  /**
   * For each column, its chain: no gate, input or readout joins two chains.
   *
   * @param shifted how many of the state's first modes are measured by their bonds
   * @param isByShape whether a gate joins its modes whatever its parameters are
   */
  int[] chains(int shifted, boolean isByShape) {
    Groups groups = new Groups(modes.length + 1);
    for (Step step : steps()) {
      if (step instanceof Step.Free free && !isFields(free)) {
        for (Gate term : free.operation().terms()) {
          if (isByShape || LightCone.couples(KernelForm.generator(term), free.time())) {
            groups.join(term.first(), term.second());
          }
        }
      }
    }
    for (int place = 0; place < modes.length; place++) {
      if (modes[place] < shifted || !KnownBits.isBit(state.input(), modes[place])) {
        groups.join(place, modes.length);
      }
    }
    return IntStream.range(0, size()).map(column -> groups.of(column / 2)).toArray();
  }

  /** The fields of an interaction have no coupling, in any vector. */
  private boolean isFields(Step.Free step) {
    return step.operation() instanceof Gate gate
        && gate.kind() == GateKind.CONSERVING
        && derived.isZero(step.parameter() + 2)
        && derived.isZero(step.parameter() + 3);
  }

  /** Γ of the input. */
  Rows input() {
    state.job().requireEntries(12.0 * size() * size());
    return InputCovariance.bordered(state.input(), modes);
  }

  /** What the rows of the rotations cost, and the two-point values of so many forms. */
  double price(int forms) {
    return Prices.CONE_STEP * steps().size()
        + Prices.sweep(free(), size())
        + Prices.product(forms, size(), size())
        + 2 * Prices.product(forms, size(), forms);
  }
}
