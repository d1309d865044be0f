package org.nfnet.cli.internal.train;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nfnet.io.Graph;
import org.nfnet.io.internal.graph.GraphReader;
import org.nfnet.io.internal.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nfnet train maxcut}. */
@Command(
    name = "maxcut",
    description = "Maximises the mean cut of a weighted graph.",
    sortOptions = false)
final class MaxCutCommand extends StudyCommand {
  @Option(
      names = "--graph",
      paramLabel = "FILE",
      description = "A G-set file or an edge list (default: the Petersen graph).")
  private @Nullable Path file;

  @Override
  Study study() throws IOException {
    GraphReader.Labelled<Graph.Edge> read =
        file == null
            ? new GraphReader.Labelled<>(
                petersen().edges(), IntStream.range(0, 10).mapToObj(Integer::toString).toList())
            : TextFile.parse(file, text -> GraphReader.read(text, Graph.Edge::new));
    Graph graph = new Graph(read.labels().size(), read.edges());
    if (graph.edges().isEmpty()) {
      throw new IllegalArgumentException(
          file + ": The graph has no edge between two different vertices. Give at least one.");
    }
    return new MaxCutStudy(graph, read.labels());
  }

  private static Graph petersen() {
    return new Graph(
        10,
        IntStream.range(0, 5)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        new Graph.Edge(i, (i + 1) % 5, 1),
                        new Graph.Edge(i, i + 5, 1),
                        new Graph.Edge(i + 5, (i + 2) % 5 + 5, 1)))
            .toList());
  }
}
