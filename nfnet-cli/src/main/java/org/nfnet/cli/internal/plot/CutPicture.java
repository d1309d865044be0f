package org.nfnet.cli.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.List;
import org.nfnet.io.Graph;

/** A graph, coloured by a cut. */
public final class CutPicture {
  private static final Color BLUE = new Color(0x1f77b4);

  private static final Color ORANGE = new Color(0xe8710a);

  private static final int MARGIN = 40;
  private static final int GRAPH = 800;
  private static final int MOST_LABELLED_VERTICES = 64;

  private CutPicture() {}

  /** The two sides of the cut on facing arcs, so that cut edges cross the middle. */
  public static Picture of(Graph graph, List<String> labels, String partition, String title) {
    int vertices = graph.vertices();
    double[] x = new double[vertices];
    double[] y = new double[vertices];
    long ones = partition.chars().filter(bit -> bit == '1').count();
    int[] placed = new int[2];
    for (int vertex = 0; vertex < vertices; vertex++) {
      int side = partition.charAt(vertex) - '0';
      double angle =
          0.8 * Math.PI * ((placed[side]++ + 0.5) / (side == 1 ? ones : vertices - ones) - 0.5);
      x[vertex] = GRAPH / 2.0 + (2 * side - 1) * (GRAPH / 2.0 - MARGIN) * Math.cos(angle);
      y[vertex] = (GRAPH + MARGIN) / 2.0 + (GRAPH / 2.0 - MARGIN) * Math.sin(angle);
    }
    float opacity = (float) Math.min(0.8, 8 / Math.sqrt(graph.edges().size() + 1.0));
    double radius = vertices <= MOST_LABELLED_VERTICES ? 13 : 3;
    return Picture.onWhite(
        GRAPH,
        GRAPH + MARGIN,
        canvas -> {
          canvas.drawString(
              title + " (green edges are cut, grey ones are not)", MARGIN, MARGIN - 10);
          canvas.setStroke(new BasicStroke(vertices <= MOST_LABELLED_VERTICES ? 1.4f : 0.6f));
          for (Graph.Edge edge : graph.edges()) {
            boolean isCut = partition.charAt(edge.first()) != partition.charAt(edge.second());
            canvas.setColor(
                isCut
                    ? new Color(0.1f, 0.55f, 0.25f, opacity)
                    : new Color(0.35f, 0.35f, 0.35f, opacity));
            canvas.draw(
                new Line2D.Double(
                    x[edge.first()], y[edge.first()], x[edge.second()], y[edge.second()]));
          }
          canvas.setFont(canvas.getFont().deriveFont(12f));
          for (int vertex = 0; vertex < vertices; vertex++) {
            canvas.setColor(partition.charAt(vertex) == '0' ? BLUE : ORANGE);
            canvas.fill(
                new Ellipse2D.Double(
                    x[vertex] - radius, y[vertex] - radius, 2 * radius, 2 * radius));
            if (vertices <= MOST_LABELLED_VERTICES) {
              String label = labels.get(vertex);
              canvas.setColor(Color.WHITE);
              canvas.drawString(
                  label,
                  (float) x[vertex] - canvas.getFontMetrics().stringWidth(label) / 2f,
                  (float) y[vertex] + 4);
            }
          }
        });
  }
}
