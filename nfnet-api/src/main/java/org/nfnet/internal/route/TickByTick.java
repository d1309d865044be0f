package org.nfnet.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Terms;

/** A series, as the means of the circuit up to each tick. */
final class TickByTick {
  private TickByTick() {}

  static Priced<Values> plan(CircuitRoute route, Prepared state, Terms terms) {
    StepList whole = state.steps();
    StepList.Builder past = StepList.builder(whole.qubits(), whole.bits());
    List<Priced<Supplier<double[]>>> moments = new ArrayList<>();
    for (Step step : whole.steps()) {
      if (step instanceof Step.Tick) {
        Prepared now = state.with(Lowered.of(past.build(), state.circuit().ends()), state.given());
        moments.add(
            route.means(now, terms, Pass.FORWARD).map(means -> () -> means.evaluate(now.job())[0]));
      } else {
        past.add(step);
      }
    }
    return Priced.all(moments)
        .map(
            all ->
                job ->
                    new double[][] {
                      all.stream().map(Supplier::get).flatMapToDouble(Arrays::stream).toArray()
                    });
  }
}
