package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Operation;
import org.nfnet.internal.cone.KickCone;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.lower.Kick;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.measure.Input;

/**
 * Operations and kicks on some of a state's modes. Rows and columns over the Majoranas end in the
 * two that border Γₓ.
 *
 * @param modes the state's modes that these are, rising
 * @param phase the global phase that the steps leave out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Skeleton(Prepared state, int[] modes, KickCone steps, double phase) {
  /**
   * The whole circuit in its sector. While a mode's bit is still known, a kick on it is a field on
   * the other mode.
   */
  static Skeleton of(Prepared state) {
    Lowered.Interacting circuit = (Lowered.Interacting) state.circuit();
    List<Operation> given =
        state.sector().rings().isEmpty()
            ? circuit.operations().operations()
            : circuit
                .operations()
                .withParameters(state.sector().definite().apply(state.job()).parameters().get(0))
                .operations();
    int[] modes = IntStream.range(0, state.input().qubits()).toArray();
    int[] z =
        Arrays.stream(modes)
            .map(
                mode ->
                    isBit(state.input(), mode)
                        ? (int) Math.signum(state.input().blochVector(mode)[2])
                        : 0)
            .toArray();
    List<Operation> operations = new ArrayList<>();
    List<Kick> kicks = new ArrayList<>();
    double phase = circuit.phase();
    int done = 0;
    for (Kick kick : circuit.kicks()) {
      for (; done < kick.place(); done++) {
        forget(given.get(done), z);
        operations.add(given.get(done));
      }
      int known = z[kick.first()] != 0 ? z[kick.first()] : z[kick.second()];
      if (known != 0) {
        double field = -2 * kick.angle() * known;
        operations.add(
            Gate.conserving(
                kick.first(),
                kick.second(),
                z[kick.first()] != 0 ? 0 : field,
                z[kick.first()] != 0 ? field : 0,
                0,
                0));
        phase += field / 2;
      } else if (kick.angle() != 0) {
        kicks.add(kick.at(operations.size()));
      }
    }
    operations.addAll(given.subList(done, given.size()));
    return new Skeleton(state, modes, new KickCone(operations, kicks), phase);
  }

  private static boolean isBit(Input input, int mode) {
    return input.gaussian().isEmpty()
        && input.blochVector(mode)[0] == 0
        && input.blochVector(mode)[1] == 0;
  }

  /** A gate that only hops leaves two equal bits as they are. */
  private static void forget(Operation operation, int[] z) {
    for (Gate term : operation.terms()) {
      if (KickCone.couples(term)
          && (operation instanceof Evolution
              || KickCone.pairs(term)
              || z[term.first()] != z[term.second()])) {
        z[term.first()] = 0;
        z[term.second()] = 0;
      }
    }
  }

  List<Kick> kicks() {
    return steps.kicks();
  }

  /** The length of a row. */
  int size() {
    return 2 * modes.length + 2;
  }

  /** The column of one of the state's Majoranas. */
  int column(int majorana) {
    return majorana == Majoranas.BORDER
        ? size() - 1
        : 2 * Arrays.binarySearch(modes, majorana / 2) + majorana % 2;
  }

  Circuit circuit() {
    return circuit(steps.operations());
  }

  Circuit circuit(List<Operation> operations) {
    Circuit.Builder circuit = Circuit.builder(Math.max(1, modes.length));
    operations.forEach(circuit::add);
    return circuit.build();
  }

  Skeleton with(KickCone others) {
    return new Skeleton(state, modes, others, phase);
  }

  /** The whole skeleton's light cone for some products of Majoranas, on just its own modes. */
  Skeleton around(List<int[]> products) {
    byte[] onQubits = new byte[modes.length];
    byte[] onModes = new byte[modes.length];
    for (int[] product : products) {
      // Each Majorana has a string of Z on the qubits before its own.
      for (int i = product.length - 1; i >= 0 && product[i] != Majoranas.BORDER; i--) {
        int mode = product[i] / 2;
        boolean isPair =
            (i > 0 && product[i - 1] == (product[i] ^ 1))
                || (i + 1 < product.length && product[i + 1] == (product[i] ^ 1));
        onModes[mode] = (byte) Math.max(onModes[mode], isPair ? KickCone.DIAGONAL : KickCone.ANY);
        boolean hasString = (product.length - i) % 2 == 1;
        if (!isPair) {
          onQubits[mode] = KickCone.ANY;
        } else if (product[i] % 2 == 1 && hasString) {
          onQubits[mode] = (byte) Math.max(onQubits[mode], KickCone.DIAGONAL);
        }
        for (int between = mode - 1;
            hasString && between >= 0 && 2 * between > product[i - 1];
            between--) {
          onQubits[between] = (byte) Math.max(onQubits[between], KickCone.DIAGONAL);
        }
      }
    }
    return around(onQubits, onModes);
  }

  private Skeleton around(byte[] onQubits, byte[] reach) {
    KickCone cone = steps.onQubits(onQubits).alone(reach);
    int[] kept = Arrays.stream(modes).filter(mode -> reach[mode] != KickCone.NONE).toArray();
    IntUnaryOperator place = mode -> Arrays.binarySearch(kept, mode);
    List<Operation> operations =
        cone.operations().stream()
            .map(
                operation -> {
                  List<Gate> terms =
                      operation.terms().stream()
                          .map(
                              term ->
                                  Gate.of(
                                      term.kind(),
                                      place.applyAsInt(term.first()),
                                      place.applyAsInt(term.second()),
                                      term.parameters()))
                          .toList();
                  return operation instanceof Evolution evolution
                      ? new Evolution(Hamiltonian.of(terms), evolution.time())
                      : terms.get(0);
                })
            .toList();
    return new Skeleton(
        state,
        kept,
        new KickCone(
            operations,
            cone.kicks().stream()
                .map(
                    kick ->
                        new Kick(
                            kick.place(),
                            place.applyAsInt(kick.first()),
                            place.applyAsInt(kick.second()),
                            kick.angle(),
                            kick.number()))
                .toList()),
        phase);
  }

  /** The cone for any products of some pairs of Majoranas. */
  Skeleton aroundPairs(int[] pairs) {
    byte[] reach = new byte[modes.length];
    for (int i = 0; i < pairs.length; i++) {
      if (pairs[i] != Majoranas.BORDER) {
        reach[pairs[i] / 2] = pairs[i ^ 1] == (pairs[i] ^ 1) ? KickCone.DIAGONAL : KickCone.ANY;
      }
    }
    return around(reach, reach);
  }

  /**
   * For each column, its chain: no gate, input or readout joins two chains.
   *
   * @param shifted how many of the state's first modes are measured by their bonds
   */
  int[] chains(int shifted) {
    Groups groups = new Groups(modes.length + 1);
    for (Operation operation : steps.operations()) {

      operation.terms().stream()
          .filter(KickCone::couples)
          .forEach(term -> groups.join(term.first(), term.second()));
    }
    IntStream.range(0, modes.length)
        .filter(place -> modes[place] < shifted || !isBit(state.input(), modes[place]))
        .forEach(place -> groups.join(place, modes.length));
    return IntStream.range(0, size()).map(column -> groups.of(column / 2)).toArray();
  }

  /** Γₓ, as {@link RemapKernel#applyInputs} describes it. */
  Rows input() {
    int size = size();
    state.job().requireEntries(12.0 * size * size);
    double[] gamma = Rows.zeros(size, size).entries();
    if (state.input().gaussian().isPresent()) {
      double[][] whole = state.input().gaussian().get().covariance();
      double[] means = state.input().gaussian().get().means();
      int[] own = Majoranas.ofModes(modes);
      for (int a = 0; a < own.length; a++) {
        gamma[(size - 1) * size + a] = means[own[a]];
        for (int b = a + 1; b < own.length; b++) {
          gamma[a * size + b] = whole[own[a]][own[b]];
        }
      }
    } else {
      // For each row so far: its left factor times the Z of all qubits since.
      double[] left = new double[size];
      left[size - 1] = 1;
      double between = 1;
      for (int mode = 0, place = 0; mode < state.input().qubits(); mode++) {
        double[] bloch = state.input().blochVector(mode);
        if (place < modes.length && modes[place] == mode) {
          for (int row = 0; row < size; row++) {
            gamma[row * size + 2 * place] = between * left[row] * bloch[0];
            gamma[row * size + 2 * place + 1] =
                row == 2 * place ? bloch[2] : between * left[row] * bloch[1];
            left[row] *= between * bloch[2];
          }
          left[2 * place] = -bloch[1];
          left[2 * place++ + 1] = bloch[0];
          between = 1;
        } else {
          between *= bloch[2];
        }
      }
      for (int row = 0; row < size; row++) {
        gamma[row * size + size - 2] = between * left[row];
      }
    }
    Rows skew = Rows.zeros(size, size);
    Arrays.setAll(skew.entries(), i -> gamma[i] - gamma[i % size * size + i / size]);
    return skew;
  }
}
