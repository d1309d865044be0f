package org.nfnet.bench.report;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;
import org.nfnet.bench.work.Series;

/** The plots of the report. */
final class Plots {
  /** A difference of 0 has no place on a logarithmic axis; it is drawn at half a rounding step. */
  private static final double LEAST_DIFFERENCE = 1e-16;

  private Plots() {}

  static void write(Path directory, Function<Series, double[]> milliseconds, double[] differences)
      throws IOException {
    XYChart scaling = chart("ln p of one outcome of all qubits", "qubits", "milliseconds", true);
    scaling.addSeries("one conserving ring", sizes(Series.RING), milliseconds.apply(Series.RING));
    scaling.addSeries(
        "20 general gates a qubit, on random pairs",
        sizes(Series.DENSE),
        milliseconds.apply(Series.DENSE));
    save(directory.resolve("scaling.png"), scaling);

    XYChart times = chart("Three conserving rings", "qubits", "milliseconds", false);
    times.addSeries("engine", sizes(Series.ENGINE), milliseconds.apply(Series.ENGINE));
    times.addSeries(
        "state vector", sizes(Series.STATE_VECTOR), milliseconds.apply(Series.STATE_VECTOR));
    XYChart errors = chart("Their difference", "qubits", "relative difference in p", false);
    errors.addSeries(
        "engine against state vector",
        sizes(Series.ENGINE),
        Arrays.stream(differences).map(error -> Math.max(error, LEAST_DIFFERENCE)).toArray());
    errors
        .getStyler()
        .setYAxisDecimalPattern("0E0")
        .setYAxisMin(LEAST_DIFFERENCE)
        .setYAxisMax(1e-12);
    save(directory.resolve("state-vector.png"), times, errors);

    double[] counts = sizes(Series.BATCH);
    XYChart batches =
        chart("Outcomes of 100 of 200 qubits", "outcomes in one call", "outcomes a second", true);
    batches.addSeries(
        "4000 general gates",
        counts,
        IntStream.range(0, counts.length)
            .mapToDouble(i -> 1000 * counts[i] / milliseconds.apply(Series.BATCH)[i])
            .toArray());
    save(directory.resolve("batch.png"), batches);
  }

  private static double[] sizes(Series series) {
    return Arrays.stream(series.sizes()).asDoubleStream().toArray();
  }

  private static XYChart chart(String title, String x, String y, boolean logarithmicX) {
    XYChart chart =
        new XYChartBuilder()
            .width(640)
            .height(420)
            .title(title)
            .xAxisTitle(x)
            .yAxisTitle(y)
            .build();
    chart
        .getStyler()
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal)
        .setChartBackgroundColor(Color.WHITE);
    chart
        .getStyler()
        .setLocale(Locale.ROOT)
        .setYAxisLogarithmic(true)
        .setXAxisLogarithmic(logarithmicX)
        .setDecimalPattern("0.####");
    return chart;
  }

  private static void save(Path file, XYChart... charts) throws IOException {
    BitmapEncoder.saveBitmap(
        List.of(charts), 1, charts.length, file.toString(), BitmapEncoder.BitmapFormat.PNG);
  }
}
