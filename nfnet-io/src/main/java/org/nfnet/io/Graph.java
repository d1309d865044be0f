package org.nfnet.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.nfnet.io.internal.graph.GraphReader;
import org.nfnet.io.internal.text.TextFile;

/**
 * A weighted undirected graph.
 *
 * @param vertices the number of vertices, which are numbered from 0
 * @param edges the edges; those on the same pair add
 */
public record Graph(int vertices, List<Edge> edges) {
  /**
   * An edge.
   *
   * @param first one end
   * @param second the other end, a different vertex
   * @param weight any finite number
   */
  public record Edge(int first, int second, double weight) {}

  /** Copies the edges, and checks that each joins two different vertices of the graph. */
  public Graph {
    edges = List.copyOf(edges);
    for (Edge edge : edges) {
      if (Math.min(edge.first(), edge.second()) < 0
          || Math.max(edge.first(), edge.second()) >= vertices
          || edge.first() == edge.second()
          || !Double.isFinite(edge.weight())) {
        throw new IllegalArgumentException(
            edge
                + " is no edge. Give two different vertices from 0 to "
                + (vertices - 1)
                + " and a finite weight.");
      }
    }
  }

  /**
   * Reads the G-set form (a line "vertices edges", then "u v weight") or a plain list of "u v" or
   * "u v weight", also as networkx writes it. The file's vertices are renumbered from 0 in rising
   * order, and loops are left out.
   */
  public static Graph read(Path file) throws IOException {
    GraphReader.Labelled<Edge> read =
        TextFile.parse(file, text -> GraphReader.read(text, Edge::new));
    return new Graph(read.labels().size(), read.edges());
  }

  /** The total weight of the edges that a partition cuts; it has one character for each vertex. */
  public double cut(String partition) {
    if (partition.length() != vertices) {
      throw new IllegalArgumentException(
          "The partition has "
              + partition.length()
              + " characters. Give one for each of the "
              + vertices
              + " vertices.");
    }
    return edges.stream()
        .filter(edge -> partition.charAt(edge.first()) != partition.charAt(edge.second()))
        .mapToDouble(Edge::weight)
        .sum();
  }
}
