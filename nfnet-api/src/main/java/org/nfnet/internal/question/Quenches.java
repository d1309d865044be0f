package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.plan.Routes;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.Region;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.BlockSums;
import org.nfnet.internal.route.Sums;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.rproduct.Entropies;
import org.nfnet.internal.spectral.Dynamics;
import org.nfnet.internal.spectral.Instant;
import org.nfnet.internal.spectral.QuenchRoute;
import org.nfnet.measure.Observable;

/** Means and entropies at many times after a quench. The subject's circuit is the identity. */
public final class Quenches {
  private Quenches() {}

  /** The values as {@code [observable][time]}. */
  public static double[][] means(
      Subject subject, Dynamics dynamics, double[] times, List<Observable> observables) {
    Prepared state = subject.prepared();
    Sums sums = new Sums(observables);
    Terms asked = sums.terms(state);
    Memory.requireHeap(
        "The values of a quench", (double) Double.BYTES * observables.size() * times.length);
    double[][] values = new double[observables.size()][times.length];
    boolean hasParity =
        state
            .input()
            .gaussian()
            .filter(own -> Arrays.stream(own.means()).allMatch(mean -> mean == 0))
            .isPresent();
    for (Map.Entry<Sector, List<MeanTerm>> sector :
        MeanTerm.of(state.sector(), state.input(), asked.terms()).entrySet()) {
      List<MeanTerm> terms =
          sector.getValue().stream().filter(term -> !hasParity || !term.isOdd()).toList();
      String cause =
          state.sector().isDefinite()
              ? ", which is not quadratic in the fermions,"
              : " on a ring whose input mixes even and odd parity";
      QuenchRoute.Request request =
          new QuenchRoute.Request(
              dynamics,
              sector.getKey(),
              times,
              terms.stream().map(MeanTerm::majoranas).toList(),
              term -> "the term " + Checks.quote(asked.asked().get(terms.get(term).row())) + cause);
      forEachTime(
          subject,
          request,
          (instant, time) -> {
            double[] now = sums.values(meansAt(subject.job(), instant, terms, asked.rows()));
            for (int i = 0; i < now.length; i++) {
              values[i][time] += now[i];
            }
          });
    }
    return values;
  }

  private static double[] meansAt(Job job, Instant instant, List<MeanTerm> terms, int rows) {
    return BlockSums.means(
        job,
        terms,
        rows,
        1,
        (only, term, target, at) -> {
          instant.write(terms.get(term).majoranas(), target, at);
          return 1;
        })[0];
  }

  public static double[] entropies(
      Subject subject, Dynamics dynamics, double[] times, int[] qubits, double order) {
    Prepared state = subject.prepared();
    int[] majoranas = Region.of(state.readout(), state.input(), qubits).majoranas();
    int size = majoranas.length;
    double[] entropies = new double[times.length];
    forEachTime(
        subject,
        new QuenchRoute.Request(
            dynamics, state.sector().definite(), times, List.of(majoranas), block -> "its entropy"),
        (instant, time) -> {
          Rows block = Rows.zeros(size, size);
          instant.write(majoranas, block.entries(), 0);
          entropies[time] =
              Entropies.of(subject.job(), 1, size, block.skewFromUpper().entries(), order)[0];
        });
    return entropies;
  }

  private static void forEachTime(
      Subject subject, QuenchRoute.Request request, ObjIntConsumer<Instant> reader) {
    boolean isOpen = request.dynamics().rates().isOpen();
    for (double time : request.times()) {
      if (!Double.isFinite(time) || (isOpen && time < 0)) {
        throw new IllegalArgumentException(
            "The time "
                + time
                + " cannot be reached. Use a finite one"
                + (isOpen ? ", and with a bath 0 or more." : "."));
      }
    }
    Planner.Plan<QuenchRoute.Instants> plan =
        Planner.choose(
            Routes.QUENCHES, subject, Topic.QUENCH, (route, state) -> route.offer(state, request));
    Progress progress = new Progress(plan.job(), request.times().length);
    plan.work()
        .run(
            plan.job(),
            (instant, time) -> {
              reader.accept(instant, time);
              progress.advance(1);
            });
  }
}
