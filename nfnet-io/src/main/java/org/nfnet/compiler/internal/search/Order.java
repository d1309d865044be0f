package org.nfnet.compiler.internal.search;

import java.util.List;
import java.util.function.ToIntFunction;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.form.internal.Ring;

/** Gives each wire its mode, once a pass has found which wires are coupled. */
interface Order {
  /** Coupled wires become neighbours, in open chains and rings. */
  Order ALONG_CHAINS =
      pass -> {
        Chain chain = Chain.of(pass.wires, pass.steps.links());
        for (Chain.Link link : chain.refused()) {
          pass.culprits.add(
              link.origin(),
              "is not free-fermion: it couples what start as qubits "
                  + link.first().input
                  + " and "
                  + link.second().input
                  + ", which are not neighbours, since one of them has two others.");
        }
        return chain.rings();
      };

  /** Each input qubit is the mode with its number. */
  Order OF_FILE = pass -> fixed(pass, wire -> wire.input, List.of());

  /** Sets the modes, blames what does not fit them, and returns the rings. */
  List<Ring> apply(BackwardPass pass);

  /** Each output qubit reads the mode that it reads in a frame. */
  static Order endingLike(FrameParts frame) {
    return pass -> fixed(pass, wire -> frame.mode(wire.output), frame.rings());
  }

  /** A gate on modes that lie apart has a string of Z, which interactions then have to undo. */
  private static List<Ring> fixed(BackwardPass pass, ToIntFunction<Wire> mode, List<Ring> rings) {
    pass.wires.forEach(wire -> wire.mode = mode.applyAsInt(wire));
    pass.steps
        .undoStrings(rings)
        .ifPresent(
            origin ->
                pass.culprits.add(
                    origin, "is not free-fermion: it couples qubits that lie too far apart."));
    return rings;
  }
}
