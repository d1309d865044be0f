package org.nfnet.internal.window;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.nfnet.internal.job.Batches;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Projection;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.PairKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.measure.Input;

/** Outcomes of one shape in the pair form, which keeps the digits of the rarest. */
public record PairWork(PairPlan plan, List<Projection> projections, Detail detail)
    implements ProbabilityWork {
  /** Some hundreds of roundings, so that the twin run moves further than rounding does. */
  private static final double JITTER = 0x1p-44;

  /** One row for one of the job's vectors. */
  private record Cell(int vector, int row, WindowItem item) {}

  @Override
  public void evaluate(Job job, Probability[][] results) {
    evaluate(job, cells(job, (vector, row) -> true), results);
  }

  /** Does those rows again whose error is above a tolerance. */
  public void repeat(Job job, Probability[][] results, double tolerance) {
    evaluate(job, cells(job, (vector, row) -> results[vector][row].error() > tolerance), results);
  }

  /** The entries that one item holds. */
  public double entries(Pass pass) {
    WindowProgram program = plan.program();
    double matrix = 3.0 * program.width() * (program.width() + 16);
    double segment = PairKernel.segmentLength(program);
    return matrix
        + pass.choose(
            0,
            matrix * (2 + program.size() / segment) + 5 * segment * (6.0 * program.width() + 64));
  }

  private List<Cell> cells(Job job, BiPredicate<Integer, Integer> chosen) {
    Map<Input, double[]> constants = new HashMap<>();
    List<Cell> cells = new ArrayList<>();
    for (Projection projection : projections) {
      byte[] bits = plan.bits(projection);
      double[] own = constants.computeIfAbsent(projection.input(), plan.schedule()::constants);
      for (int vector = 0; vector < job.count(); vector++) {
        if (chosen.test(vector, projection.row())) {
          cells.add(
              new Cell(
                  vector,
                  projection.row(),
                  new WindowItem(job.parameters().get(vector), own, bits, 0)));
        }
      }
    }
    return cells;
  }

  private List<List<Cell>> batches(Job job, List<Cell> cells, Pass pass) {
    job.requireEntries(entries(pass) + 2.0 * plan.program().size());
    double shared =
        job.circuit().qubits() / 4.0 + (job.count() > 1 ? job.circuit().parameterCount() : 0);
    return Batches.of(cells, Math.max(job.batchSize(2 * entries(pass) + shared), 2));
  }

  private void evaluate(Job job, List<Cell> cells, Probability[][] results) {
    for (List<Cell> batch : batches(job, cells, Pass.FORWARD)) {
      Job.checkInterrupt();
      List<WindowItem> items = new ArrayList<>();
      for (Cell cell : batch) {
        items.add(cell.item());
        if (detail == Detail.ERROR) {
          items.add(
              new WindowItem(
                  cell.item().parameters(), cell.item().constants(), cell.item().bits(), JITTER));
        }
      }
      DoubleBuffer amplitudes = DoubleBuffer.wrap(kernel(job).amplitudes(plan.program(), items));
      for (Cell cell : batch) {
        results[cell.vector()][cell.row()] = next(amplitudes, cell.item());
      }
    }
  }

  private Probability next(DoubleBuffer amplitudes, WindowItem item) {
    double phase = amplitudes.get();
    double log = amplitudes.get();
    double error = 0;
    if (detail == Detail.ERROR) {
      double turned = Math.IEEEremainder(amplitudes.get() - phase, 2 * Math.PI);
      double twin = amplitudes.get();
      boolean bothZero = twin == log && Double.isInfinite(log);
      error =
          bothZero ? 0 : Math.hypot(turned, twin - log) + 4 * Math.ulp(1.0) * plan.program().size();
    }
    return Probability.of(
        plan.power() * log + plan.traces() * Math.log(2) / 2,
        plan.power() * error,
        detail == Detail.PHASE ? phase + Phases.of(plan.program(), item) : 0);
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    List<Cell> cells = cells(job, (vector, row) -> true);
    evaluate(job, cells, new Probability[][] {results});
    List<Cell> weighty =
        cells.stream()
            .filter(
                cell ->
                    objective.weight(cell.row(), results[cell.row()]) != 0
                        || objective.phaseWeight(cell.row(), results[cell.row()]) != 0)
            .toList();
    for (List<Cell> batch : batches(job, weighty, Pass.BOTH_WAYS)) {
      Job.checkInterrupt();
      DoubleBuffer weights = DoubleBuffer.allocate(2 * batch.size());
      batch.forEach(
          cell ->
              weights
                  .put(objective.phaseWeight(cell.row(), results[cell.row()]))
                  .put(plan.power() * objective.weight(cell.row(), results[cell.row()])));
      kernel(job)
          .addGradient(
              plan.program(), batch.stream().map(Cell::item).toList(), weights.array(), gradient);
    }
    Phases.addGradient(
        plan.program(),
        weighty.stream()
            .mapToDouble(cell -> objective.phaseWeight(cell.row(), results[cell.row()]))
            .sum(),
        gradient);
  }

  private static PairKernel kernel(Job job) {
    return job.kernel(Kernels::pairForm, "the pair form");
  }
}
