package org.nfnet.io.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.io.internal.text.Line;
import org.nfnet.io.internal.text.NumberTable;
import org.nfnet.io.internal.text.Table;

/** Reads the G-set form and plain edge lists, and refuses a file that could be either. */
public final class GraphReader {
  private static final double LARGEST_WEIGHT = 1e90;
  private static final Pattern WEIGHT = Pattern.compile("(?i)weights?|cost");
  private static final Pattern SOURCE = Pattern.compile("(?i)source|src|from|u|node_?1");
  private static final Pattern TARGET = Pattern.compile("(?i)target|dst|destination|to|v|node_?2");

  /** What a data frame writes above columns that have no names. */
  private static final Pattern NUMBERED_COLUMNS =
      Pattern.compile("\"?0\"?([,;\t])\"?1\"?\\1\"?2\"?\\s*");

  private record Row(Line line, int first, int second, double weight, int cells) {}

  private GraphReader() {}

  /** Makes an edge between two vertices, which are numbered from 0. */
  public interface EdgeMaker<E> {
    E make(int first, int second, double weight);
  }

  /** The edges, and the file's name for each vertex. */
  public record Labelled<E>(List<E> edges, List<String> labels) {}

  public static <E> Labelled<E> read(String text, EdgeMaker<E> maker) {
    NetworkxEdges edges = NetworkxEdges.rewrite(text);
    Labelled<E> numbered = readNumbers(edges.text(), maker);
    return edges.names().isEmpty() ? numbered : new Labelled<>(numbered.edges, edges.names());
  }

  private static <E> Labelled<E> readNumbers(String text, EdgeMaker<E> maker) {
    Table table = NumberTable.of(text);
    int weightColumn = table.column(WEIGHT, 3);
    List<Row> rows = table.rows().stream().map(line -> row(line, weightColumn)).toList();
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(
          "The file has no edge. Give one on each line: two vertex numbers, and a weight if you"
              + " wish.");
    }
    Row head = rows.get(0);
    if (table.headings().isEmpty()
        && rows.size() > 1
        && NUMBERED_COLUMNS.matcher(head.line().text()).matches()) {
      throw head.line()
          .error(
              "This line may be an edge, or number the columns. If it is an edge, put the header"
                  + " source,target,weight above it; if not, remove it.");
    }
    List<Row> rest = rows.subList(1, rows.size());
    boolean gSet = head.cells() == 2 && !rest.isEmpty() && rest.get(0).cells() == 3;
    List<Row> edges = gSet ? rest : rows;
    for (Row edge : edges) {
      if (edge.cells() != edges.get(0).cells()) {
        throw edge.line()
            .error(
                "Some edges have a weight and some do not. Give a weight on every line or on"
                    + " none.");
      }
    }
    if (head.cells() == 2
        && !gSet
        && !rest.isEmpty()
        && head.second() == rest.size()
        && labels(rest).allMatch(label -> label <= head.first())) {
      throw head.line()
          .error(
              "This line may be an edge, or the counts of vertices and edges. Add a weight to every"
                  + " edge to make it clear.");
    }
    if (contradictsHeader(table, edges.get(0).cells())) {
      throw edges
          .get(0)
          .line()
          .error(
              "By the header, these cells are not two vertices and then a weight. Keep a source, a"
                  + " target and, if you wish, a column named weight.");
    }
    int[] labels =
        gSet ? countedVertices(head, edges) : labels(edges).distinct().sorted().toArray();
    return new Labelled<>(
        edges.stream()
            .filter(edge -> edge.first() != edge.second())
            .map(
                edge ->
                    maker.make(
                        Arrays.binarySearch(labels, edge.first()),
                        Arrays.binarySearch(labels, edge.second()),
                        edge.weight()))
            .toList(),
        Arrays.stream(labels).mapToObj(Integer::toString).toList());
  }

  /**
   * Whether rows of so many cells would give a vertex from a column that the header says is none.
   */
  private static boolean contradictsHeader(Table table, int cells) {
    for (int columns = cells; columns <= 3; columns++) {
      int source = table.column(SOURCE, columns);
      int target = table.column(TARGET, columns);
      int weight = table.column(WEIGHT, columns);
      boolean vertexAsWeight =
          weight < 0 && Math.min(source, target) >= 0 && Math.max(source, target) == 2;
      boolean weightAsVertex =
          cells == 2 && (weight == 0 || weight == 1) && Math.max(source, target) >= 0;
      if (vertexAsWeight || weightAsVertex) {
        return true;
      }
    }
    return false;
  }

  private static Row row(Line line, int weightColumn) {
    double[] cells = NumberTable.numbers(line);
    if (cells.length != 2 && cells.length != 3) {
      throw line.error(
          "The line has "
              + cells.length
              + " numbers. Give two vertices, and a weight if you wish.");
    }
    if (cells.length == 3 && (weightColumn == 0 || weightColumn == 1)) {
      cells = new double[] {cells[1 - weightColumn], cells[2], cells[weightColumn]};
    }
    for (int i = 0; i < 2; i++) {
      if (cells[i] < 0 || cells[i] != (int) cells[i]) {
        throw line.error(cells[i] + " is no vertex. Give a whole number from 0 up.");
      }
    }
    double weight = cells.length == 3 ? cells[2] : 1;
    if (Math.abs(weight) > LARGEST_WEIGHT) {
      throw line.error("The weight " + weight + " is too large. Scale the weights down.");
    }
    return new Row(line, (int) cells[0], (int) cells[1], weight, cells.length);
  }

  private static IntStream labels(List<Row> edges) {
    return edges.stream().flatMapToInt(edge -> IntStream.of(edge.first(), edge.second()));
  }

  /** The G-set counts vertices from 1; a file that has a vertex 0 counts from there. */
  private static int[] countedVertices(Row header, List<Row> edges) {
    if (header.second() != edges.size()) {
      throw header
          .line()
          .error(
              "This line announces "
                  + header.second()
                  + " edges, but "
                  + edges.size()
                  + " follow. Mend the count, or if the line is an edge, give it a weight.");
    }
    int vertices = header.line().locate(() -> Checks.qubitCount(header.first()));
    int lowest = labels(edges).anyMatch(label -> label == 0) ? 0 : 1;
    for (Row edge : edges) {
      int highest = Math.max(edge.first(), edge.second());
      if (highest >= lowest + vertices) {
        throw edge.line()
            .error(
                "Vertex "
                    + highest
                    + " is out of range. Use "
                    + lowest
                    + " to "
                    + (lowest + vertices - 1)
                    + ", as the first line announces.");
      }
    }
    return IntStream.range(lowest, lowest + vertices).toArray();
  }
}
