package org.nfnet.compiler.internal.search;

import java.util.List;
import org.nfnet.circuit.Channel;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * Takes Pauli noise to the modes, as a mixture with a branch for each Pauli.
 *
 * @param takesQubitGates whether a branch that is not free-fermion may stand as it is
 */
record PauliErrors(ModeSteps steps, double tolerance, boolean takesQubitGates) {
  /**
   * The Paulis of some noise inside a run, as they act after it.
   *
   * @param basis the gate that turned them on their own qubit first
   */
  record Carried(Unitary basis, List<Unitary> branches) {
    /** How far the worst is from a matchgate after flips and phases. */
    double deviation() {
      return branches.stream().map(Split::of).mapToDouble(PauliErrors::deviation).max().orElse(1);
    }
  }

  private static double deviation(Split split) {
    return split.deviation() + split.first().tilt() + split.second().tilt();
  }

  /** Adds noise between runs, and returns how far its steps are from it. */
  double addOnWire(QubitStep.Noise noise, Wire wire) {
    double[] off = {0};
    steps.mixture(
        noise.rate(),
        noise.paulis().stream()
            .map(wire.unexplained::carry)
            .<Runnable>map(
                branch ->
                    () -> {
                      if (takesQubitGates && branch.tilt() > tolerance) {
                        steps.qubitGate(branch, wire, wire);
                      } else {
                        off[0] += steps.local(branch, wire);
                      }
                    })
            .toList());
    return off[0];
  }

  /**
   * Carries noise through the rest of its run. Depolarising is the same in every basis, so it takes
   * the one that the modes' parity picks on its qubit, where that is better.
   */
  Carried carry(QubitStep.Noise noise, Unitary toModes, int leading) {
    Carried plain = carry(noise, Unitary.I, toModes, leading);
    if (noise.channel() != Channel.DEPOLARIZE || plain.deviation() <= tolerance) {
      return plain;
    }
    Unitary parity = toModes.adjoint().carry(Split.PARITY);
    double[] axis = new double[3];
    for (Unitary partner : List.of(Unitary.I, Unitary.X, Unitary.Y, Unitary.Z)) {
      double[] own =
          Unitary.PAULIS.stream()
              .mapToDouble(
                  pauli ->
                      parity.component(
                          noise.qubit() == leading ? pauli.tensor(partner) : partner.tensor(pauli)))
              .toArray();
      axis = Rotations.length(own) > Rotations.length(axis) ? own : axis;
    }
    Carried turned =
        carry(noise, Rotations.turnToZ(axis[0], axis[1], axis[2]).adjoint(), toModes, leading);
    return turned.deviation() <= tolerance ? turned : plain;
  }

  private static Carried carry(QubitStep.Noise noise, Unitary basis, Unitary toModes, int leading) {
    return new Carried(
        basis,
        noise.paulis().stream()
            .map(pauli -> toModes.carry(noise.widen(basis.carry(pauli), leading)))
            .toList());
  }

  /** Adds carried noise, and returns how far its steps are from it. Damping has no branches. */
  double add(QubitStep.Noise noise, Carried carried, Chain.Link link) {
    if (carried.branches.isEmpty()) {
      return 1;
    }
    double[] off = {0};
    steps.mixture(
        noise.rate(),
        carried.branches.stream()
            .<Runnable>map(branch -> () -> off[0] += add(branch, link))
            .toList());
    return off[0];
  }

  private double add(Unitary branch, Chain.Link link) {
    Split split = Split.of(branch);
    if (takesQubitGates && deviation(split) > tolerance) {
      steps.qubitGate(branch, link.first(), link.second());
      return 0;
    }
    steps.matchgate(split.matchgate(), link);
    return split.deviation()
        + steps.local(split.first(), link.first())
        + steps.local(split.second(), link.second());
  }
}
