package org.nfnet.cuda.internal.kernel;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.nfnet.check.internal.Limits;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** A program and its items on the device, for kernels that give each item a team of threads. */
final class WindowLaunch {
  /** The shared memory for the exponentials: STEPS_AHEAD rotations. */
  private static final int EXPONENTIALS = 32 * 16;

  private final Call call;
  private final WindowProgram program;
  private final Buffer steps;
  private final Buffer numbers;
  private final Buffer bits;
  private final Buffer places;

  private WindowLaunch(
      Call call, WindowProgram program, double[] numbers, byte[] bits, double[] places) {
    this.call = call;
    this.program = program;
    this.steps = call.upload(program.steps());
    this.numbers = call.upload(numbers);
    this.bits = call.upload(bits);
    this.places = call.upload(places);
  }

  /** Uploads each array once, however many items share it. */
  static WindowLaunch upload(Call call, WindowProgram program, List<WindowItem> items) {
    Packing<double[]> numbers = new Packing<>(array -> array.length);
    Packing<byte[]> bits = new Packing<>(array -> array.length);
    DoubleBuffer places = DoubleBuffer.allocate(4 * items.size());
    for (WindowItem item : items) {
      places
          .put(numbers.place(item.parameters()))
          .put(numbers.place(item.constants()))
          .put(bits.place(item.bits()))
          .put(item.jitter());
    }
    return new WindowLaunch(
        call, program, numbers.pack(double[]::new), bits.pack(byte[]::new), places.array());
  }

  /** Launches so many blocks, whose windows have so many columns and doubles. */
  void run(String kernel, int blocks, int columns, long doubles, Object... further) {
    launch(kernel, new Grid(blocks, Grid.teamSize(columns), 1, 0), doubles, further);
  }

  /**
   * The same for so many runs of one item. A block takes as many as fit, each with a thread for
   * each column.
   */
  void runPacked(String kernel, int runs, int columns, long doubles, Object... further) {
    int team = Math.max(1, Math.min(columns, Grid.THREADS));
    int teams =
        (int)
            Math.max(
                1,
                Math.min(
                    Math.min(runs, Grid.THREADS / team),
                    (Grid.MOST_SHARED_DOUBLES - EXPONENTIALS) / Math.max(1, doubles)));
    launch(kernel, new Grid((runs + teams - 1) / teams, team, teams, 0), teams * doubles, further);
  }

  private void launch(String kernel, Grid grid, long doubles, Object... further) {
    boolean fits = EXPONENTIALS + doubles <= call.sharedDoubles();
    Buffer spill = fits ? Buffer.NONE : call.doubles(grid.blocks() * doubles);
    call.launch(
        kernel,
        grid.plusShared(EXPONENTIALS + (fits ? (int) doubles : 0)),
        Stream.concat(
                Stream.of(steps, program.size(), program.width(), numbers, bits, places, spill),
                Arrays.stream(further))
            .toArray());
  }

  /** Lets the work add to a gradient on the device, and adds that to the host's. */
  void addGradient(double[] gradient, Consumer<Buffer> work) {
    if (gradient.length > 0) {
      Buffer sums = call.doubles(gradient.length);
      call.clear(sums);
      work.accept(sums);
      double[] added = call.download(sums);
      Arrays.setAll(gradient, i -> gradient[i] + added[i]);
    }
  }

  /** Arrays laid end to end. */
  private static final class Packing<T> {
    private final IdentityHashMap<T, Integer> starts = new IdentityHashMap<>();
    private final ToIntFunction<T> length;
    private long total;

    Packing(ToIntFunction<T> length) {
      this.length = length;
    }

    int place(T array) {
      return starts.computeIfAbsent(
          array,
          added -> {
            int start = (int) total;
            total = Limits.ARRAY_ENTRIES.check(total + length.applyAsInt(added));
            return start;
          });
    }

    T pack(IntFunction<T> make) {
      T all = make.apply((int) total);
      starts.forEach(
          (array, start) -> System.arraycopy(array, 0, all, start, length.applyAsInt(array)));
      return all;
    }
  }
}
