package org.nfnet.compiler.internal.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.internal.Rate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.form.internal.Generator;
import org.nfnet.form.internal.MajoranaProduct;

/**
 * Rotations about products of two or four Majoranas, as steps. They are added from the last to the
 * first.
 */
public final class MajoranaSteps {
  private final int modes;
  private final Deque<Supplier<Step>> steps = new ArrayDeque<>();
  private final List<String> origins = new ArrayList<>();
  private int parameters;

  /** Is told which of a circuit's numbers follow a rotation's angle, and by which factor. */
  public interface Follower {
    Follower NONE = new Follower() {};

    default void parameter(int place, double factor) {}

    default void angle(int interaction, double factor) {}
  }

  MajoranaSteps(int modes) {
    this.modes = modes;
  }

  /** Whether a string is a product that has such a rotation. */
  public static boolean canRotate(SignedString string) {
    int degree = string.product().degree();
    return degree == 2 || degree == 4;
  }

  void rotate(SignedString string, double angle, Origin origin) {
    rotate(string, angle, origin, Follower.NONE);
  }

  /** A rotation by the angle 0, which is there for its derivative. */
  public void probe(SignedString string, Origin origin, Follower follower) {
    rotate(string, 0, origin, follower);
  }

  /** exp(-i · angle · string / 2). */
  private void rotate(SignedString string, double angle, Origin origin, Follower follower) {
    if (!canRotate(string)) {
      throw origin.refusal(
          "is not free-fermion: it turns about a product of "
              + string.product().degree()
              + " Majoranas.");
    }
    int[] c = string.product().majoranas();
    if (c.length == 2) {
      turn(c[0], c[1], string.sign(), angle, follower);
    } else {
      rotateFour(c, string.sign(), angle, origin, follower);
    }
  }

  /**
   * exp(-i · factor · angle · (-i cₖcₗ) / 2) for k &lt; l, whose generator has A[k,l] = -factor ·
   * angle.
   */
  private void turn(int k, int l, double factor, double angle, Follower follower) {
    int mode = k / 2;
    boolean isField = l / 2 == mode;
    int low = isField ? Math.min(mode, modes - 2) : mode;
    int entry = isField ? 4 + mode - low : 2 * (k % 2) + l % 2;
    double[] generator = new double[Generator.SIZE];
    generator[entry] = -factor * angle;
    steps.push(
        () -> {
          follower.parameter(parameters + entry, -factor);
          parameters += generator.length;
          return new Step.Free(
              Gate.of(GateKind.GENERAL, low, isField ? low + 1 : l / 2, generator));
        });
  }

  /**
   * Quarter turns pair the four Majoranas up on two modes. There the product is ±ZᵢZⱼ, and ZᵢZⱼ is
   * 4 nᵢnⱼ + Zᵢ + Zⱼ up to a constant.
   */
  private void rotateFour(int[] given, int sign, double angle, Origin origin, Follower follower) {
    List<Integer> members = Arrays.stream(given).boxed().toList();
    List<Integer> lonely = members.stream().filter(k -> !members.contains(k ^ 1)).toList();
    if (lonely.isEmpty()) {
      int i = given[0] / 2;
      int j = given[2] / 2;
      turn(2 * i, 2 * i + 1, sign, angle, follower);
      turn(2 * j, 2 * j + 1, sign, angle, follower);
      steps.push(
          () -> {
            follower.angle(origins.size(), 2 * sign);
            origins.add(origin.name());
            return new Step.Interact(i, j, 2 * sign * angle);
          });
      return;
    }
    // With the quarter turn T about A, which anticommutes with P: R(P) = T R(i A P) T†.
    int from = lonely.get(1);
    int to = lonely.get(0) ^ 1;
    int k = Math.min(from, to);
    int l = Math.max(from, to);
    SignedString moved =
        SignedString.of(MajoranaProduct.of(k, l))
            .times(SignedString.of(MajoranaProduct.of(given)))
            .timesI(1);
    turn(k, l, 1, Math.PI / 2, Follower.NONE);
    rotateFour(moved.product().majoranas(), sign * moved.sign(), angle, origin, follower);
    turn(k, l, 1, -Math.PI / 2, Follower.NONE);
  }

  /** At most one of some strings acts, each as its letters. They share a rate. */
  public void mixture(Rate rate, List<SignedString> strings) {
    List<List<Step>> branches = new ArrayList<>();
    for (SignedString string : strings) {
      branches.add(
          string.letters().entrySet().stream()
              .<Step>map(letter -> new Step.Pauli(letter.getValue(), letter.getKey()))
              .toList());
    }
    steps.push(
        () -> new Step.Mixture(List.of(new Step.Errors(rate, 1.0 / branches.size(), branches))));
  }

  /** Writes the steps, once. */
  public void writeTo(StepList.Builder circuit) {
    steps.forEach(step -> circuit.add(step.get()));
    circuit.origins(origins);
  }
}
