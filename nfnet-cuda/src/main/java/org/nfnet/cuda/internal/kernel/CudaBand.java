package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.BandKernel;
import org.nfnet.kernel.Matrices;

/** Taylor steps of a banded Γ, with one launch for each term. */
record CudaBand(Device device) implements BandKernel {
  @Override
  public void addNext(Equation equation, Term term, double factor, Matrices next, Matrices sum) {
    int width = equation.widen(term.width());
    device.run(
        call ->
            call.launch(
                "band.cu:add_band_term",
                Grid.over((long) width * next.columns()),
                equation.diagonals(),
                call.upload(equation.offsets()),
                equation.offsets().length,
                next.columns(),
                term.band(),
                term.width(),
                width,
                factor,
                term.isFirst() ? 1 : 0,
                next,
                sum));
  }

  @Override
  public double[] largest(Matrices band) {
    return device.call(
        call -> {
          Buffer results = call.doubles(band.rows());
          call.launch(
              "band.cu:largest_of_diagonals",
              Grid.ofTeams(band.rows(), band.columns()),
              band,
              band.columns(),
              results);
          return call.download(results);
        });
  }

  @Override
  public double[] rows(Matrices band, int count) {
    return device.call(
        call ->
            call.download(DeviceMatrices.buffer(band).doubles(0, (long) count * band.columns())));
  }
}
