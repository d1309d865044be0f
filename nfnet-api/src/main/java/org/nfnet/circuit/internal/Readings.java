package org.nfnet.circuit.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.nfnet.check.internal.Lazy;
import org.nfnet.circuit.Frame;

/**
 * Other ways to read the qubit gates that a circuit was imported from. They give the same state,
 * with other steps and other parameters.
 */
public interface Readings {
  /** Those of a circuit that was built from its steps. */
  Readings NONE = new Readings() {};

  /** The next reading. It may cost more, and answers what this one's shortcuts rule out. */
  default Optional<StepList> fallback() {
    return Optional.empty();
  }

  /** A reading whose modes stand to the output qubits as those of a frame do. */
  default Optional<StepList> endingLike(Frame frame) {
    return Optional.empty();
  }

  /** Just a fallback, which is looked for once, when it is first needed. */
  static Readings withFallback(Supplier<Optional<StepList>> search) {
    Supplier<Optional<StepList>> once = Lazy.of(search);
    return new Readings() {
      @Override
      public Optional<StepList> fallback() {
        return once.get();
      }
    };
  }
}
