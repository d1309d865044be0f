package org.nfnet.cuda.internal.kernel;

import static org.nfnet.cuda.internal.driver.DeviceMatrices.entries;

import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.EvolutionKernel;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.Matrices;

/** The entry-by-entry parts of an evolution, one launch each. */
record CudaEvolution(Device device) implements EvolutionKernel {
  @Override
  public Matrices sumGenerators(Gates terms, int count, int modes) {
    return device.call(
        call -> {
          Matrices sums = call.zeroResult(count, 2 * modes, 2 * modes);
          call.launch(
              "evolution.cu:sum_generators",
              Grid.over(terms.length()),
              Generators.upload(call, terms),
              call.upload(terms.modes()),
              count,
              terms.size(),
              2 * modes,
              sums);
          return sums;
        });
  }

  @Override
  public double[] sumGeneratorsAdjoint(Gates terms, Matrices adjoints) {
    return device.call(
        call -> {
          Buffer gradient = call.doubles(terms.length());
          call.launch(
              "evolution.cu:sum_generators_adjoint",
              Grid.over(terms.length()),
              gradient,
              call.upload(terms.modes()),
              adjoints.count(),
              terms.size(),
              adjoints.rows(),
              adjoints);
          return call.download(gradient);
        });
  }

  @Override
  public void copyModes(Matrices from, int[] fromModes, Matrices to, int[] toModes) {
    device.run(
        call ->
            call.launch(
                "evolution.cu:copy_modes",
                Grid.over(2L * from.count() * fromModes.length * from.columns()),
                from,
                from.rows(),
                call.upload(fromModes),
                to,
                to.rows(),
                call.upload(toModes),
                from.count(),
                fromModes.length,
                from.columns()));
  }

  @Override
  public Matrices normalizeRows(Matrices matrices) {
    return device.call(
        call -> {
          Matrices lengths = call.result(matrices.count(), 1, matrices.rows());
          call.launch(
              "evolution.cu:normalize_rows",
              Grid.ofTeams(matrices.count() * matrices.rows(), matrices.columns()),
              matrices,
              matrices.columns(),
              lengths);
          return lengths;
        });
  }

  @Override
  public Matrices displacements(Matrices w, Matrices p, Matrices s, double direction) {
    return device.call(
        call -> {
          Matrices result = call.result(w.count(), w.rows(), w.columns());
          call.launch(
              "evolution.cu:displacements",
              Grid.over(entries(w)),
              w,
              p,
              s,
              w.count(),
              w.rows(),
              direction,
              result);
          return result;
        });
  }

  @Override
  public Matrices average(Matrices ww, Matrices wp, Matrices pw, Matrices pp, Matrices s) {
    return device.call(
        call -> {
          Matrices result = call.result(ww.count(), ww.rows(), ww.columns());
          call.launch(
              "evolution.cu:average",
              Grid.over(entries(ww)),
              ww,
              wp,
              pw,
              pp,
              s,
              ww.count(),
              ww.rows(),
              result);
          return result;
        });
  }
}
