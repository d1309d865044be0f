package org.nfnet.internal.schedule;

import org.nfnet.kernel.WindowProgram;
import org.nfnet.measure.Input;

/**
 * A circuit, ordered for a window.
 *
 * @param start the mode at which the border's carriers start
 * @param gates the gates in the light cone
 */
public record Schedule(WindowProgram program, Border border, int start, int gates) {
  /** The constants that go with the program, for a prepared input. */
  public double[] constants(Input input) {
    return border.constants(input, start);
  }

  public double cost(Allowance.Price price) {
    return price.of(gates, program.width());
  }
}
