package org.nfnet.internal.dense;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Projection;

/**
 * Rows of one input and one measurement, which share the factorisation of a {@link Reference}. A
 * row that loses digits by that is done again alone.
 *
 * @param centres outcomes that are near to the rows, to try as references in turn
 * @param isComplete whether all qubits are measured, from a basis state
 * @param needsPhase whether the reference's phase has to come from the other route
 * @param alone the route for rows by themselves
 */
public record SharedWork(
    List<Projection> rows,
    List<byte[]> centres,
    boolean isComplete,
    boolean needsPhase,
    Function<List<Projection>, ProbabilityWork> alone)
    implements ProbabilityWork {
  /**
   * A row keeps a result with up to this error, or up to so many times the error that it would have
   * alone.
   */
  private static final double TOLERANCE = 1e-8;

  private static final double MOST_LOSS = 10;

  /**
   * A typical outcome of a deep circuit has an inverse whose norm is about its number of modes.
   * This many times more is ill-conditioned.
   */
  private static final double MOST_INVERSE_PER_MODE = 4;

  /** The bits that most rows have, unless symmetry forbids them; and the row nearest to those. */
  public static List<byte[]> centres(List<Projection> rows, Predicate<byte[]> isAllowed) {
    int[] ones = new int[rows.get(0).bits().length];
    for (Projection row : rows) {
      byte[] bits = row.bits();
      for (int i = 0; i < ones.length; i++) {
        ones[i] += bits[i];
      }
    }
    byte[] majority = new byte[ones.length];
    IntStream.range(0, ones.length)
        .forEach(i -> majority[i] = (byte) (2 * ones[i] > rows.size() ? 1 : 0));
    byte[] nearest =
        rows.get(
                (int)
                    IntStream.range(0, rows.size())
                        .mapToLong(
                            i ->
                                (long) Bits.distance(majority, rows.get(i).bits()) << Integer.SIZE
                                    | i)
                        .min()
                        .orElseThrow())
            .bits();
    return isAllowed.test(majority) && !Arrays.equals(majority, nearest)
        ? List.of(majority, nearest)
        : List.of(nearest);
  }

  @Override
  public void evaluate(Job job, Probability[][] results) {
    Projection first = rows.get(0);
    for (int vector = 0; vector < job.count(); vector++) {
      Job one = job.with(List.of(job.parameters().get(vector)));
      Probability[] own = results[vector];
      List<Projection> again;
      try (Scope scope = new Scope(one)) {
        Solver solver =
            isComplete
                ? new OverlapSolver(one, first.input(), scope)
                : new CovarianceSolver(
                    one, first.input(), first.measurement().majoranas(), Pass.FORWARD, scope);
        again =
            reference(one, solver)
                .map(
                    reference ->
                        Objects.requireNonNull(score(one, solver, reference, own).get(false)))
                .orElse(rows);
      } catch (LimitExceededException e) {
        // A row alone needs less room.
        again = rows;
      }
      if (!again.isEmpty()) {
        alone.apply(again).evaluate(one, new Probability[][] {own});
      }
    }
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    List<Projection> again = rows;
    try (Scope scope = new Scope(job)) {
      CovarianceSolver solver =
          new CovarianceSolver(
              job,
              rows.get(0).input(),
              rows.get(0).measurement().majoranas(),
              Pass.BOTH_WAYS,
              scope);
      Optional<Reference> reference = reference(job, solver);
      if (reference.isPresent()) {
        Map<Boolean, List<Projection>> byKept = score(job, solver, reference.get(), results);
        List<Projection> kept = Objects.requireNonNull(byKept.get(true));
        solver.addGradient(
            reference.get(),
            kept.stream().map(Projection::bits).toList(),
            kept.stream()
                .mapToDouble(one -> objective.weight(one.row(), results[one.row()]))
                .toArray(),
            gradient);
        again = Objects.requireNonNull(byKept.get(false));
      }
    }
    if (!again.isEmpty()) {
      alone.apply(again).differentiate(job, results, objective, gradient);
    }
  }

  /**
   * An ill-conditioned reference would spoil every row. The last resort is the outcome that has the
   * likelier bit of each qubit in turn.
   */
  private Optional<Reference> reference(Job job, Solver solver) {
    double most = MOST_INVERSE_PER_MODE * (rows.get(0).bits().length + 16);
    return centres.stream()
        .flatMap(bits -> solver.solve(bits, most).stream())
        .findFirst()
        .or(() -> solver.solve(likely(job), 1 / Math.sqrt(Math.ulp(1.0))));
  }

  private byte[] likely(Job job) {
    Projection first = rows.get(0);
    double[] halves = new double[first.bits().length];
    Arrays.fill(halves, 0.5);
    try (Scope scope = new Scope(job)) {
      return job.kernels()
          .conditioning()
          .sample(
              new DenseBlock(job.circuit(), first.input(), first.measurement().majoranas())
                  .run(job, scope)
                  .gamma(),
              halves);
    }
  }

  /** Fills in the results, and sorts the rows by whether those are good enough to keep. */
  private Map<Boolean, List<Projection>> score(
      Job job, Solver solver, Reference reference, Probability[] results) {
    Probability[][] offset = {{Probability.ONE}};
    if (needsPhase) {
      alone
          .apply(
              List.of(
                  new Projection(
                      0, rows.get(0).input(), rows.get(0).measurement(), reference.bits())))
          .evaluate(job, offset);
    }
    double turn = needsPhase ? offset[0][0].phase() - reference.phase() : 0;
    int size = reference.k().rows();
    Iterator<Reference.Row> found =
        reference.rows(job, rows.stream().map(Projection::bits).toList()).iterator();
    return rows.stream()
        .collect(
            Collectors.partitioningBy(
                projection -> {
                  Reference.Row row = found.next();
                  double own =
                      solver.power()
                          * Factorisations.error(solver.noise(), row.inverseNorm(), size);
                  // The reference's own error adds to that, and so does the rounding of K.
                  double error =
                      own
                          + offset[0][0].error()
                          + solver.power()
                              * Factorisations.error(
                                  solver.noise() + Math.ulp(1.0) * row.inverseNorm(),
                                  reference.inverseNorm(),
                                  0);
                  boolean isKept =
                      row.log() < 1
                          && Double.isFinite(row.log())
                          && error
                              <= Math.min(
                                  Math.sqrt(TOLERANCE), Math.max(TOLERANCE, MOST_LOSS * own));
                  results[projection.row()] =
                      isKept
                          ? Probability.of(row.log(), error, row.phase() + turn)
                          : Probability.LOST;
                  return isKept;
                }));
  }
}
