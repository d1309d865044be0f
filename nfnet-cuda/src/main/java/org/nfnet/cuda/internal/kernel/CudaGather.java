package org.nfnet.cuda.internal.kernel;

import java.util.List;
import java.util.stream.Stream;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.GatherKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.SensitivityKernel;

/**
 * Gathered Pfaffians. Lists of like length share their launches, and only the lists and the probes
 * are sent.
 */
record CudaGather(Device device) implements GatherKernel {
  private static final int PANEL_ROWS = 64;
  private static final int BANDS = 4;

  /** Lists down to this share of the longest one are padded to join it. */
  private static final double LEAST_SHARE = 0.75;

  @Override
  public double[] pfaffians(Matrices matrix, Form form, Lists lists, double[] probes) {
    int[] order = lists.longestFirst();
    return device.call(
        whole -> {
          Buffer results = whole.doubles(3L * order.length);
          whole.clear(results);
          Buffer numbers = whole.upload(order);
          List<Object> source =
              List.of(
                  matrix,
                  form == Form.REAL ? 0 : form == Form.COMPLEX ? 1 : 2,
                  matrix.count() * matrix.rows(),
                  matrix.columns() / form.parts(),
                  whole.upload(lists.starts()),
                  whole.upload(lists.indices()),
                  whole.upload(probes));
          int first = 0;
          while (first < order.length && lists.length(order[first]) > 0) {
            int size = lists.length(order[first]);
            double bytes =
                (double) Double.BYTES
                    * form.parts()
                    * (size + 4)
                    * (size + 4 + form.parts() * PANEL_ROWS);
            int most =
                (int) Math.min(order.length, first + Math.max(1, 0.8 * whole.freeBytes() / bytes));
            int end = first + 1;
            while (end < most && lists.length(order[end]) >= LEAST_SHARE * size) {
              end++;
            }
            try (Call call = whole.nested()) {
              new Group(call, source, numbers.fromInt(first), end - first, size, form.parts())
                  .eliminate(results);
            }
            first = end;
          }
          return whole.download(results);
        });
  }

  /** So many lists, padded to one size. */
  private record Group(
      Call call, List<Object> source, Buffer order, int count, int size, int planes) {
    void eliminate(Buffer results) {
      int total = size + SensitivityKernel.PROBES;
      long doubles = (long) planes * total * total;
      int team = Grid.teamSize(size);
      if (doubles + team <= Grid.MOST_SHARED_DOUBLES) {
        int shared = (int) doubles + team;
        int teams =
            Math.min(count, Math.min(Grid.THREADS / team, Grid.MOST_SHARED_DOUBLES / shared));
        gather(
            "gathered.cu:gather_small",
            new Grid((count + teams - 1) / teams, team, teams, teams * shared),
            results);
        return;
      }
      Buffer matrices = call.doubles(count * doubles);
      gather("gathered.cu:gather_large", Grid.over((long) count * total * total), matrices);
      long panel = (long) planes * PANEL_ROWS * planes * total;
      Buffer partners = call.doubles(count * panel);
      for (int first = 0; first < size; first += PANEL_ROWS) {
        int end = Math.min(size, first + PANEL_ROWS);
        call.launch(
            "gathered.cu:bordered_panel",
            Grid.ofTeams(count, total - first),
            matrices,
            planes,
            size,
            first,
            end,
            order,
            results,
            partners);
        // Bands of rows skip most of the lower triangle.
        int band = Math.max(2 * PANEL_ROWS, (total - end + BANDS - 1) / BANDS);
        for (int top = end; end < size && top < total; top += band) {
          new Product(planes * Math.min(band, total - top), total - top, planes * PANEL_ROWS, count)
              .add(
                  call,
                  1,
                  new Product.Operand(
                      partners.fromDouble((long) planes * top), planes * total, panel),
                  new Product.Operand(
                      matrices.fromDouble((long) planes * first * total + top), total, doubles),
                  DenseKernel.Transpose.LEFT,
                  new Product.Operand(
                      matrices.fromDouble((long) planes * top * total + top), total, doubles));
        }
      }
    }

    private void gather(String kernel, Grid grid, Buffer target) {
      call.launch(
          kernel,
          grid,
          Stream.concat(source.stream(), Stream.of(order, count, size, target)).toArray());
    }
  }

  @Override
  public Matrices realForm(Matrices complex, int copies) {
    return device.call(
        call -> {
          Matrices forms = call.result(copies, complex.columns(), complex.columns());
          call.launch(
              "gathered.cu:real_form",
              Grid.over(DeviceMatrices.entries(forms)),
              complex,
              complex.rows(),
              copies,
              forms);
          return forms;
        });
  }

  @Override
  public Matrices skewPart(Matrices matrix, double factor, double[] pairs) {
    return device.call(
        call -> {
          Matrices skew = call.result(1, matrix.rows(), matrix.columns());
          call.launch(
              "gathered.cu:skew_part",
              Grid.over(DeviceMatrices.entries(skew)),
              matrix,
              matrix.rows(),
              matrix.columns() / matrix.rows(),
              factor,
              call.upload(pairs),
              skew);
          return skew;
        });
  }
}
