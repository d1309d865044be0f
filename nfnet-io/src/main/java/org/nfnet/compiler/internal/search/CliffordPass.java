package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Channel;
import org.nfnet.compiler.internal.check.CarriedCliffords;
import org.nfnet.compiler.internal.check.MajoranaSteps;
import org.nfnet.compiler.internal.check.SignedString;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.MajoranaProduct;

/**
 * Reads a circuit from its end with its Clifford gates carried along, for one choice of modes and
 * axes.
 *
 * <p>A run's {@link So6#projector} is made diagonal by rotations whose images are quadratic, or
 * failing that quartic. What is left is a Clifford gate, and one-qubit gates that go on to the runs
 * before. So it does not matter how a transpiler has split or merged the one-qubit gates.
 */
final class CliffordPass {
  private static final double TOLERANCE = MatchgateImport.COARSE;
  private static final double NEGLIGIBLE = 1e-14;
  private static final int MOST_ROTATIONS = 60;

  final CarriedCliffords carried;
  final Slopes slopes = new Slopes();

  /** The mode that each input qubit becomes, once the pass is through. */
  final int[] inputModes;

  private Origin place = new Origin("step", 0, "the start of the circuit");

  /** The number of Majoranas in the image of each plane of the open run. */
  private final int[][] degrees = new int[So6.AXES][So6.AXES];

  private record Plane(int i, int j) {}

  CliffordPass(int[] modes, List<Unitary> axes) {
    carried = new CarriedCliffords(modes, axes);
    inputModes = new int[modes.length];
  }

  /**
   * Whether all runs are free-fermion or interactions, and the Clifford gates come to free-fermion
   * ones.
   */
  boolean through(List<Run> runs) {
    for (int i = runs.size() - 1; i >= 0; i--) {
      Checks.notInterrupted(Thread.currentThread());
      if (!take(runs.get(i))) {
        return false;
      }
    }
    return releaseCliffords();
  }

  private boolean take(Run run) {
    place = run.head().origin();
    if (run.hasNoise() && run.isPair()) {
      return takeApart(run);
    } else if (run.isPair()) {
      return peel(run);
    } else if (run.head() instanceof QubitStep.Matrix gate) {
      Unitary toFrame = carried.unexplained(gate.first());
      gate.slopes()
          .forEach(
              (variable, generator) -> {
                for (int letter = 1; letter < 4; letter++) {
                  probe(
                      variable,
                      toFrame.carry(generator).component(Unitary.PAULIS.get(letter - 1)),
                      carried.image(gate.first(), letter));
                }
              });
      carried.absorb(gate);
      return true;
    }
    return run.head() instanceof QubitStep.Noise noise && takeNoise(noise);
  }

  private boolean takeApart(Run run) {
    for (int i = run.steps().size() - 1; i >= 0; i--) {
      if (!take(Run.of(run.steps().get(i)))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Depolarising is the same in every basis. Other Paulis have to be Paulis after the unexplained
   * gate.
   */
  private boolean takeNoise(QubitStep.Noise noise) {
    List<SignedString> strings = new ArrayList<>();
    for (Unitary pauli : noise.paulis()) {
      Unitary turned =
          noise.channel() == Channel.DEPOLARIZE
              ? pauli
              : carried.unexplained(noise.qubit()).carry(pauli);
      IntStream.range(0, 3)
          .filter(axis -> turned.distance(Unitary.PAULIS.get(axis)) < Rotations.ROUNDING)
          .forEach(axis -> strings.add(carried.image(noise.qubit(), axis + 1)));
    }
    if (strings.isEmpty() || strings.size() < noise.paulis().size()) {
      return false;
    }
    carried.steps().mixture(noise.rate(), strings);
    return true;
  }

  /** A variable's generator has a Pauli with this image and this weight. */
  private void probe(int variable, double weight, SignedString image) {
    if (Math.abs(weight) <= Rotations.ROUNDING) {
      return;
    } else if (!MajoranaSteps.canRotate(image)) {
      if (Math.abs(weight) > TOLERANCE) {
        slopes.refuse(variable, place);
      }
      return;
    }
    carried
        .steps()
        .probe(
            image,
            place,
            new MajoranaSteps.Follower() {
              @Override
              public void parameter(int parameter, double factor) {
                slopes.add(variable, parameter, 2 * weight * factor);
              }

              @Override
              public void angle(int interaction, double factor) {
                slopes.addAngle(variable, interaction, 2 * weight * factor);
              }
            });
  }

  private void probeAll(Run run) {
    Map<Integer, Unitary> generators = new HashMap<>();
    Unitary before = Unitary.IDENTITY;
    for (QubitStep.Matrix gate : run.gates()) {
      before = gate.on(run.first()).times(before);
      Unitary later = carried.rest().times(before.adjoint());
      slopes.collect(
          gate, generator -> later.carry(gate.widen(generator, run.first())), generators);
    }
    generators.forEach(
        (variable, generator) -> {
          for (int pair = 1; pair < CarriedCliffords.PAIRS.size(); pair++) {
            probe(
                variable,
                generator.component(CarriedCliffords.PAIRS.get(pair)),
                carried.image(pair));
          }
        });
  }

  private boolean peel(Run run) {
    carried.open(run.first(), run.second(), run.matrix(), place);
    if (run.hasSlopes()) {
      probeAll(run);
    }
    int[][] weights = new int[So6.AXES][So6.AXES];
    for (int i = 0; i < So6.AXES; i++) {
      for (int j = 0; j < i; j++) {
        SignedString image = carried.image(So6.pauli(i, j));
        degrees[i][j] = degrees[j][i] = image.product().degree();
        weights[i][j] = weights[j][i] = image.letters().size();
      }
    }
    List<Plane> quartic = new ArrayList<>();
    if (!diagonalise(quartic)) {
      return false;
    }
    double[][] projector = So6.projector(carried.rest());
    boolean[] isFirst = new boolean[So6.AXES];
    IntStream.range(0, So6.AXES).forEach(i -> isFirst[i] = projector[i][i] > 0.5);
    shorten(isFirst, weights, quartic);
    for (int i = 0, j = 3; i < 3; i++) {
      if (!isFirst[i]) {
        while (!isFirst[j]) {
          j++;
        }
        carried.carryQuarterTurn(So6.pauli(i, j++));
      }
    }
    Unitary onFirst = carried.rest().factorOnFirst();
    carried.close(onFirst, carried.rest().swapped().factorOnFirst());
    return true;
  }

  /** Jacobi's method in the planes that may turn. It notes the quartic ones that it had to use. */
  private boolean diagonalise(List<Plane> quartic) {
    for (int count = 0; count < MOST_ROTATIONS; count++) {
      double[][] p = So6.projector(carried.rest());
      Plane plane =
          largest(p, degree -> degree == 2, NEGLIGIBLE)
              .or(() -> largest(p, degree -> degree == 4, TOLERANCE))
              .orElse(null);
      if (plane == null) {
        return largest(p, degree -> true, TOLERANCE).isEmpty();
      } else if (degrees[plane.i][plane.j] == 4) {
        quartic.add(plane);
      }
      rotate(
          plane,
          Math.atan(2 * p[plane.i][plane.j] / (p[plane.i][plane.i] - p[plane.j][plane.j])) / 2);
    }
    return false;
  }

  /** The plane of such a degree with the largest entry, if that is above a bound. */
  private Optional<Plane> largest(double[][] p, IntPredicate degree, double bound) {
    Plane best = null;
    double size = bound;
    for (int i = 0; i < So6.AXES; i++) {
      for (int j = i + 1; j < So6.AXES; j++) {
        if (degree.test(degrees[i][j]) && Math.abs(p[i][j]) > size) {
          size = Math.abs(p[i][j]);
          best = new Plane(i, j);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private void rotate(Plane plane, double angle) {
    carried.rotate(So6.pauli(plane.i, plane.j), So6.sign(plane.i, plane.j) * angle, place);
  }

  /**
   * A rotation is known only up to quarter turns. This takes those that leave the two qubits the
   * shortest images, so that C returns to the identity wherever it can.
   */
  private void shorten(boolean[] isFirst, int[][] weights, List<Plane> quartic) {
    for (boolean hasChanged = true; hasChanged; ) {
      hasChanged = false;
      for (int i = 0; i < So6.AXES; i++) {
        for (int j = i + 1; j < So6.AXES; j++) {
          Plane plane = new Plane(i, j);
          if (isFirst[i] != isFirst[j]
              && (degrees[i][j] == 2 || quartic.contains(plane))
              && gain(isFirst, weights, plane) > 0) {
            rotate(plane, Math.PI / 2);
            isFirst[i] = !isFirst[i];
            isFirst[j] = !isFirst[j];
            hasChanged = true;
          }
        }
      }
    }
  }

  /** The letters saved if a plane's two axes change sides. */
  private static int gain(boolean[] isFirst, int[][] weights, Plane plane) {
    int gain = 0;
    for (int k = 0; k < So6.AXES; k++) {
      if (k != plane.i && k != plane.j) {
        gain +=
            (isFirst[k] == isFirst[plane.i] ? 1 : -1) * (weights[k][plane.i] - weights[k][plane.j]);
      }
    }
    return gain;
  }

  /**
   * C is free-fermion if the qubits form a chain: the first has two images of one Majorana each,
   * the next has two such after multiplying by the first's third image, and so on. Quarter turns
   * then bring those Majoranas to their modes.
   */
  private boolean releaseCliffords() {
    Set<Integer> left =
        IntStream.range(0, inputModes.length)
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    for (int mode = 0; mode < inputModes.length; mode++) {
      int next = mode;
      int qubit =
          left.stream().filter(one -> ownMajoranas(one, next).size() == 2).findFirst().orElse(-1);
      if (qubit < 0) {
        return false;
      }
      left.remove(qubit);
      inputModes[qubit] = mode;
      for (int wanted = 2 * mode; wanted < 2 * mode + 2; wanted++) {
        List<Integer> own = ownMajoranas(qubit, mode);
        if (!own.contains(wanted)) {
          carried.releaseQuarterTurn(MajoranaProduct.of(wanted, Collections.max(own)), place);
        }
      }
    }
    return true;
  }

  /** Of a qubit's images that are all Majoranas before a mode and one more, that one. */
  private List<Integer> ownMajoranas(int qubit, int mode) {
    List<Integer> found = new ArrayList<>();
    for (int letter = 1; letter < 4; letter++) {
      MajoranaProduct product = carried.image(qubit, letter).product();
      if (product.degree() == 2 * mode + 1) {
        int[] majoranas = product.majoranas();
        if (mode == 0 || majoranas[2 * mode - 1] == 2 * mode - 1) {
          found.add(majoranas[2 * mode]);
        }
      }
    }
    return found;
  }
}
