package org.nfnet.cli.internal.setup;

import java.io.IOException;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.cli.internal.common.Counts;
import org.nfnet.io.CircuitFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nfnet new}. */
@Command(
    description = "Prints a circuit file with parameters uniform in [0, pi).",
    sortOptions = false)
public final class NewCommand implements Callable<Integer> {
  enum Shape {
    RING,
    CHAIN,
    STAR,
    GRID,
    ALL
  }

  @Parameters(paramLabel = "LAYOUT", description = "ring, chain, star, grid (periodic) or all.")
  private Shape shape = Shape.RING;

  @Option(
      names = "--qubits",
      paramLabel = "N",
      required = true,
      description = "The number of qubits.")
  private int qubits;

  @Option(
      names = "--rows",
      paramLabel = "R",
      description = "The rows of a grid (default: as near to square as N allows).")
  private @Nullable Integer rows;

  @Option(
      names = "--repeats",
      paramLabel = "R",
      description = "How often the layout is repeated (default: 1).")
  private int repeats = 1;

  @Option(
      names = "--kind",
      paramLabel = "conserving|general",
      description = "The kind of gate (default: conserving).")
  private GateKind kind = GateKind.CONSERVING;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "A seed, for the same parameters each time.")
  private long seed = new SplittableRandom().nextLong();

  @Option(names = "--json", hidden = true)
  @SuppressWarnings(
      "unused") // The output is JSON anyway; scripts may pass the flag to every command.
  private boolean json;

  @Spec private @Nullable CommandSpec command;

  @Override
  public Integer call() throws IOException {
    Checks.qubitCount(qubits);
    if (rows != null && (shape != Shape.GRID || rows < 1 || qubits % rows != 0)) {
      throw new IllegalArgumentException(
          "--rows is "
              + rows
              + ". Use it with the layout grid, and give a divisor of "
              + qubits
              + ".");
    }
    Layout layout =
        switch (shape) {
          case RING -> Layout.ring(qubits);
          case CHAIN -> Layout.chain(qubits);
          case STAR -> Layout.star(qubits);
          case GRID -> grid();
          case ALL -> Layout.all(qubits);
        };
    Circuit circuit =
        Circuit.random(
            layout.repeat(Counts.require("--repeats", repeats, Limits.GATES.most())),
            kind,
            new SplittableRandom(seed));
    CircuitFile.write(circuit, Objects.requireNonNull(command).commandLine().getOut());
    return 0;
  }

  private Layout grid() {
    int height =
        rows != null
            ? rows
            : IntStream.rangeClosed(1, (int) Math.sqrt(qubits))
                .filter(divisor -> qubits % divisor == 0)
                .max()
                .orElseThrow();
    return Layout.grid(height, qubits / height);
  }
}
