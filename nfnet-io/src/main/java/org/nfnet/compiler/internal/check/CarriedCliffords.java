package org.nfnet.compiler.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.MajoranaProduct;

/**
 * A circuit that is read from its end as Pauli rotations, with its Clifford gates carried along.
 *
 * <p>What has been read equals M · C · u: rotations M on the modes, a Clifford gate C, and a gate u
 * on each qubit. C is held as its <em>images</em> C P C† of each qubit's Paulis. A search proposes
 * how to split each run. This class makes the rotations, measures what the split leaves over, and
 * refuses a reading that does not end with C as the identity. So no reading rests on the search.
 */
public final class CarriedCliffords {
  private static final List<Unitary> LETTERS = List.of(Unitary.I, Unitary.X, Unitary.Y, Unitary.Z);

  /** The 16 Paulis on two qubits, at 4 · first letter + second letter. */
  public static final List<Unitary> PAIRS =
      LETTERS.stream().flatMap(first -> LETTERS.stream().map(first::tensor)).toList();

  private final Verdict verdict = new Verdict();
  private final Unitary[] unexplained;

  /** For each qubit, the images of I, X, Y and Z. */
  private final SignedString[][] images;

  private final MajoranaSteps steps;

  /** The open run's qubits, and what is left of its matrix. */
  private int first;

  private int second;
  private Unitary rest = Unitary.IDENTITY;

  /** Each output qubit has a mode, and a gate that turns its field axis to Z. */
  public CarriedCliffords(int[] modes, List<Unitary> axes) {
    unexplained = axes.toArray(Unitary[]::new);
    images = new SignedString[modes.length][];
    Arrays.setAll(
        images,
        qubit ->
            new SignedString[] {
              SignedString.IDENTITY,
              SignedString.of('X', modes[qubit]),
              SignedString.of('Y', modes[qubit]),
              SignedString.of('Z', modes[qubit])
            });
    steps = new MajoranaSteps(modes.length);
  }

  /** M. */
  public MajoranaSteps steps() {
    return steps;
  }

  /** A bound on the distance from the source, in norm. */
  public double error() {
    return verdict.error();
  }

  public Unitary unexplained(int qubit) {
    return unexplained[qubit];
  }

  /** The image of X, Y or Z on a qubit, which are numbered from 1. */
  public SignedString image(int qubit, int letter) {
    return images[qubit][letter];
  }

  /** The image of one of the {@link #PAIRS} on the open run's qubits. */
  public SignedString image(int pair) {
    return images[first][pair / 4].times(images[second][pair % 4]);
  }

  /** Reads a gate on one qubit. */
  public void absorb(QubitStep.Matrix gate) {
    unexplained[gate.first()] = unexplained[gate.first()].times(gate.matrix());
  }

  /** Begins to read gates on two qubits, with this product. */
  public void open(int firstQubit, int secondQubit, Unitary product, Origin origin) {
    verdict.at(origin);
    first = firstQubit;
    second = secondQubit;
    rest = unexplained[first].tensor(unexplained[second]).times(product);
  }

  /** What is left of the open run. */
  public Unitary rest() {
    return rest;
  }

  /**
   * Moves exp(-i · angle · P / 2), for one of the {@link #PAIRS}, from the open run's end into M.
   */
  public void rotate(int pair, double angle, Origin origin) {
    rest = PAIRS.get(pair).rotation(-angle).times(rest);
    steps.rotate(image(pair), angle, origin);
  }

  /** The same for the angle π/2, into C. */
  public void carryQuarterTurn(int pair) {
    Unitary turn = PAIRS.get(pair).rotation(Math.PI / 2);
    rest = turn.adjoint().times(rest);
    SignedString[] moved = new SignedString[PAIRS.size()];
    SignedString axis = image(pair);
    for (int letter = 1; letter < 4; letter++) {
      for (int own : new int[] {4 * letter, letter}) {
        // A Pauli that anticommutes with the axis A becomes -i A P.
        moved[own] = anticommute(pair, own) ? axis.times(image(own)).timesI(-1) : image(own);
      }
    }
    for (int letter = 1; letter < 4; letter++) {
      images[first][letter] = moved[4 * letter];
      images[second][letter] = moved[letter];
    }
  }

  private static boolean anticommute(int pair, int other) {
    return differ(pair / 4, other / 4) != differ(pair % 4, other % 4);
  }

  private static boolean differ(int letter, int other) {
    return letter != 0 && other != 0 && letter != other;
  }

  /** Ends the run, whose rest has to be the product of two one-qubit gates. */
  public void close(Unitary onFirst, Unitary onSecond) {
    verdict.require(
        onFirst.isUnitary() && onSecond.isUnitary(), "a run leaves a matrix that is no gate");
    verdict.add(
        rest.distance(onFirst.tensor(onSecond)), "a run is no product of its Pauli rotations");
    unexplained[first] = onFirst;
    unexplained[second] = onSecond;
  }

  /** Moves the quarter turn about a product of two Majoranas from C into M. */
  public void releaseQuarterTurn(MajoranaProduct product, Origin origin) {
    SignedString axis = SignedString.of(product);
    steps.rotate(axis, Math.PI / 2, origin);
    for (SignedString[] own : images) {
      for (int letter = 1; letter < 4; letter++) {
        SignedString turned = axis.times(own[letter]);
        own[letter] = turned.power() % 2 == 1 ? turned.timesI(1) : own[letter];
      }
    }
  }

  /**
   * The gate from an input qubit to its mode, once all has been read. Each of its images has to be
   * one letter on that mode.
   */
  public Unitary start(int qubit, int mode) {
    double[] rotation = new double[9];
    for (int axis = 0; axis < 3; axis++) {
      SignedString image = images[qubit][axis + 1];
      verdict.require(
          image.letters().keySet().equals(Set.of(mode)), "its Clifford gates do not cancel");
      rotation[3 * (image.letters().firstEntry().getValue() - 'X') + axis] = 1 - image.power();
    }
    return Rotations.toGate(rotation).times(unexplained[qubit]);
  }
}
