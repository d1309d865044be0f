package org.nfnet.cuda.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.VectorKernel;

/** Steps on a state vector, with one launch for each turn. */
record CudaStateVector(Device device) implements VectorKernel {
  private static final int MOST_TEAMS = 256;
  private static final int LEAST_PER_TEAM = 1 << 12;

  private static int[] masks(List<Turn> turns) {
    return turns.stream()
        .flatMapToInt(turn -> IntStream.of(turn.flip(), turn.block(), turn.row(), turn.sign()))
        .toArray();
  }

  private static double[] entries(List<Turn> turns) {
    return turns.stream().flatMapToDouble(turn -> Arrays.stream(turn.entries())).toArray();
  }

  @Override
  public void apply(List<Turn> turns, Matrices vector) {
    device.run(
        call -> {
          Buffer masks = call.upload(masks(turns));
          Buffer entries = call.upload(entries(turns));
          for (int i = 0; i < turns.size(); i++) {
            call.launch(
                "state_vector.cu:turn_vector",
                Grid.over(vector.columns()),
                masks,
                entries,
                i,
                vector.columns(),
                vector);
          }
        });
  }

  @Override
  public void addTurned(List<Turn> turns, Matrices vector, Matrices sum) {
    device.run(
        call -> {
          Buffer masks = call.upload(masks(turns));
          Buffer entries = call.upload(entries(turns));
          for (int i = 0; i < turns.size(); i++) {
            call.launch(
                "state_vector.cu:add_turned",
                Grid.over(vector.columns()),
                masks,
                entries,
                i,
                vector.columns(),
                vector,
                sum);
          }
        });
  }

  @Override
  public double[] overlaps(List<Turn> turns, Matrices bra, Matrices ket) {
    int teams = Math.max(1, Math.min(MOST_TEAMS, ket.columns() / LEAST_PER_TEAM));
    double[] shares =
        device.call(
            call -> {
              Buffer masks = call.upload(masks(turns));
              Buffer results = call.doubles((long) ENTRIES * teams * turns.size());
              for (int i = 0; i < turns.size(); i++) {
                call.launch(
                    "state_vector.cu:turn_overlaps",
                    Grid.ofTeams(teams, Math.max(1, ket.columns() / ENTRIES)),
                    masks,
                    i,
                    ket.columns(),
                    bra,
                    ket,
                    results);
              }
              return call.download(results);
            });
    double[] sums = new double[ENTRIES * turns.size()];
    for (int i = 0; i < shares.length; i++) {
      sums[i / (ENTRIES * teams) * ENTRIES + i % ENTRIES] += shares[i];
    }
    return sums;
  }

  @Override
  public void restrict(Plane plane, double factor, Matrices vector, Matrices half) {
    copy(plane, factor, false, vector, half);
  }

  @Override
  public void extend(Plane plane, double factor, Matrices half, Matrices vector) {
    copy(plane, factor, true, vector, half);
  }

  private void copy(
      Plane plane, double factor, boolean isExtension, Matrices vector, Matrices half) {
    device.run(
        call ->
            call.launch(
                "state_vector.cu:copy_plane",
                Grid.over(vector.columns()),
                plane.bit(),
                plane.mask(),
                factor,
                isExtension ? 1 : 0,
                half.columns(),
                vector,
                half));
  }
}
