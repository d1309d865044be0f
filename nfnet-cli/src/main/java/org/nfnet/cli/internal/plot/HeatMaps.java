package org.nfnet.cli.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nfnet.cli.internal.common.Text;

/** Tables of numbers as colours, with a frame and a colour bar. */
public final class HeatMaps {
  private static final int PANEL = 420;
  private static final int MARGIN = 60;
  private static final int BAR = 130;
  private static final int TICKS = 4;
  private static final Color[] GREYS = {Color.BLACK, Color.WHITE};
  private static final Color[] WARM = {
    new Color(0x1b2a6b), new Color(0x2c9fb0), new Color(0xfff3b0)
  };

  private record Scale(double low, double high, List<Color> colours) {
    int rgb(double value) {
      double at =
          (high > low ? Math.max(0, Math.min(1, (value - low) / (high - low))) : 0)
              * (colours.size() - 1);
      int stop = Math.min((int) at, colours.size() - 2);
      return IntStream.of(0, 8, 16)
          .map(
              shift ->
                  (int)
                          Math.round(
                              (stop + 1 - at) * (colours.get(stop).getRGB() >> shift & 0xff)
                                  + (at - stop) * (colours.get(stop + 1).getRGB() >> shift & 0xff))
                      << shift)
          .sum();
    }
  }

  private HeatMaps() {}

  /** The target beside what was learnt, on one scale of grey. */
  public static Picture comparison(double[] target, double[] learnt, int side) {
    Scale scale =
        new Scale(
            0,
            DoubleStream.concat(Arrays.stream(target), Arrays.stream(learnt)).max().orElse(0),
            List.of(GREYS));
    return Picture.onWhite(
        2 * (PANEL + MARGIN) + BAR,
        PANEL + 2 * MARGIN,
        canvas -> {
          for (int panel = 0; panel < 2; panel++) {
            double[] pixels = panel == 0 ? target : learnt;
            int left = MARGIN + panel * (PANEL + MARGIN);
            canvas.drawString(panel == 0 ? "target" : "learnt", left, MARGIN - 10);
            panel(
                canvas,
                left,
                PANEL,
                side,
                side,
                (column, row) -> scale.rgb(pixels[row * side + column]));
          }
          bar(canvas, 2 * (PANEL + MARGIN), scale);
        });
  }

  /** Values as {@code [place][time]}, with time running upwards. */
  public static Picture profile(double[][] values, double[] times, String timeName) {
    DoubleSummaryStatistics all =
        Arrays.stream(values).flatMapToDouble(Arrays::stream).summaryStatistics();
    Scale scale = new Scale(all.getMin(), all.getMax(), List.of(WARM));
    int width = 2 * PANEL;
    return Picture.onWhite(
        MARGIN + width + BAR,
        PANEL + 2 * MARGIN,
        canvas -> {
          panel(
              canvas,
              MARGIN,
              width,
              values.length,
              times.length,
              (place, row) -> scale.rgb(values[place][times.length - 1 - row]));
          canvas.drawString(timeName, 10, MARGIN - 20);
          canvas.drawString(
              "observable, counted from 0", MARGIN + PANEL - 100, PANEL + MARGIN + 48);
          for (int tick = 0; tick <= TICKS; tick++) {
            int place = (values.length - 1) * tick / TICKS;
            int time = (times.length - 1) * tick / TICKS;
            canvas.drawString(
                Integer.toString(place),
                (int) (MARGIN + (place + 0.5) * width / values.length) - 8,
                PANEL + MARGIN + 22);
            canvas.drawString(
                label(times[time]),
                10,
                (int) (MARGIN + PANEL - (time + 0.5) * PANEL / times.length) + 6);
          }
          bar(canvas, MARGIN + width, scale);
        });
  }

  /** One pixel for each of the screen's, so that a viewer of SVG or PDF blurs nothing. */
  private static void panel(
      Graphics2D canvas, int left, int width, int columns, int rows, IntBinaryOperator rgb) {
    BufferedImage image = new BufferedImage(width, PANEL, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < width * PANEL; i++) {
      image.setRGB(
          i % width,
          i / width,
          rgb.applyAsInt(
              (int) ((long) (i % width) * columns / width),
              (int) ((long) (i / width) * rows / PANEL)));
    }
    canvas.drawImage(image, left, MARGIN, width, PANEL, null);
    canvas.drawRect(left, MARGIN, width, PANEL);
  }

  private static void bar(Graphics2D canvas, int left, Scale scale) {
    panel(
        canvas,
        left + 20,
        20,
        1,
        PANEL,
        (column, row) -> scale.rgb(scale.high - (scale.high - scale.low) * row / PANEL));
    for (int tick = 0; tick <= TICKS; tick++) {
      canvas.drawString(
          label(scale.high - (scale.high - scale.low) * tick / TICKS),
          left + 48,
          MARGIN + PANEL * tick / TICKS + 6);
    }
  }

  private static String label(double value) {
    return Text.number(new BigDecimal(value, new MathContext(3)).doubleValue());
  }
}
