package org.nfnet.cli.internal.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Bar charts and curves. */
public final class Charts {
  /** More bars than this cannot be labelled. */
  public static final int MOST_BARS = 64;

  /** More curves than this cannot be told apart. */
  public static final int MOST_CURVES = 6;

  private static final int LONGEST_LABEL = 24;
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 560;

  private static final Color[] COLOURS =
      IntStream.of(0x1f77b4, 0xe8710a, 0x2ca02c, 0xd62728, 0x9467bd, 0x555555)
          .mapToObj(Color::new)
          .toArray(Color[]::new);

  private Charts() {}

  /** A bar for each bit string; they are the most likely ones of so many in all. */
  public static Picture bars(SortedMap<String, Double> heights, long total, String quantity) {
    String title =
        heights.size() < total
            ? "The " + heights.size() + " most likely of " + total + " outcomes"
            : "";
    CategoryChart chart =
        new CategoryChartBuilder()
            .width(WIDTH)
            .height(HEIGHT)
            .title(title)
            .xAxisTitle("outcome (first qubit listed first)")
            .yAxisTitle(quantity)
            .build();
    style(chart.getStyler());
    chart
        .getStyler()
        .setXAxisLabelRotation(heights.size() * heights.firstKey().length() > 64 ? 90 : 0)
        .setPlotGridVerticalLinesVisible(false);
    List<String> labels = new ArrayList<>();
    for (String bits : heights.keySet()) {
      labels.add(
          bits.length() <= LONGEST_LABEL
              ? bits
              : bits.substring(0, LONGEST_LABEL) + "... #" + (labels.size() + 1));
    }
    chart.addSeries(quantity, labels, List.copyOf(heights.values()));
    return new Picture(WIDTH, HEIGHT, canvas -> chart.paint(canvas, WIDTH, HEIGHT));
  }

  /**
   * A quantity against the training step; on a logarithmic axis if it is positive and spans a
   * factor of ten.
   */
  public static Picture history(double[] history, String quantity) {
    DoubleSummaryStatistics range = Arrays.stream(history).summaryStatistics();
    XYChart chart =
        curves(
            "step",
            IntStream.range(0, history.length).asDoubleStream().toArray(),
            List.of(quantity),
            new double[][] {history},
            new double[1][history.length]);
    if (range.getMin() > 0 && range.getMax() > 10 * range.getMin()) {
      chart.getStyler().setYAxisLogarithmic(true).setYAxisDecimalPattern("0E0");
    }
    return new Picture(WIDTH, HEIGHT, canvas -> chart.paint(canvas, WIDTH, HEIGHT));
  }

  /**
   * Quantities against time, as {@code [quantity][time]}: curves with their errors, or for many a
   * heat map.
   */
  public static Picture series(
      String timeName, double[] times, List<String> names, double[][] values, double[][] errors) {
    if (names.size() > MOST_CURVES) {
      return HeatMaps.profile(values, times, timeName);
    }
    XYChart chart = curves(timeName, times, names, values, errors);
    return new Picture(WIDTH, HEIGHT, canvas -> chart.paint(canvas, WIDTH, HEIGHT));
  }

  private static XYChart curves(
      String xName, double[] x, List<String> names, double[][] values, double[][] errors) {
    XYChart chart =
        new XYChartBuilder()
            .width(WIDTH)
            .height(HEIGHT)
            .xAxisTitle(xName)
            .yAxisTitle(names.size() == 1 ? names.get(0) : "")
            .build();
    style(chart.getStyler());
    chart
        .getStyler()
        .setYAxisDecimalPattern("0.######")
        .setErrorBarsColorSeriesColor(true)
        .setLegendVisible(names.size() > 1);
    for (int i = 0; i < names.size(); i++) {
      boolean hasErrors =
          Arrays.stream(errors[i]).allMatch(Double::isFinite)
              && Arrays.stream(errors[i]).anyMatch(error -> error > 0);
      chart
          .addSeries(names.get(i) + " ".repeat(i), x, values[i], hasErrors ? errors[i] : null)
          .setMarker(x.length > 1 ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE)
          .setLineStyle(SeriesLines.SOLID);
    }
    // XChart crowds the ticks of evenly spaced points; a point of a further series gets round ones.
    chart
        .addSeries(
            "ticks",
            new double[] {(x[0] + x[Math.min(1, x.length - 1)]) / 2},
            new double[] {values[0][0]})
        .setMarker(SeriesMarkers.NONE)
        .setShowInLegend(false);
    return chart;
  }

  private static void style(AxesChartStyler styler) {
    styler.setLegendVisible(false).setChartBackgroundColor(Color.WHITE).setSeriesColors(COLOURS);
    styler.setLocale(Locale.ROOT);
  }
}
