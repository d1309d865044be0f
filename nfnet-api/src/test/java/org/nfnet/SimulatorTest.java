package org.nfnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.nfnet.error.BackendUnavailableException;

class SimulatorTest {
  @Test
  void withNoBackEndTheRemedyIsGiven() {
    assertThat(Simulator.backends()).isEmpty();
    assertThatThrownBy(Simulator::open)
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContaining("nfnet-cpu");
  }

  @Test
  void aPartStaysWithinItsShots() {
    Shots shots = new Shots(10, 1, 5);
    assertThat(shots.part(8, 4)).isEqualTo(new Shots(2, 1, 13));
    assertThatThrownBy(() -> shots.part(-1, 4)).hasMessageContaining("0 to 10");
    assertThatThrownBy(() -> shots.part(11, 4)).hasMessageContaining("0 to 10");
  }

  @Test
  void skewMatricesAreChecked() {
    assertThatThrownBy(() -> SkewMatrices.of(new double[2][2], new double[][] {{0, 1}, {2, 0}}))
        .hasMessageContaining("Matrix 1 is not skew");
    assertThatThrownBy(() -> SkewMatrices.of(new double[2][3])).hasMessageContaining("square");
    assertThatThrownBy(() -> SkewMatrices.of(new double[][] {{Double.NaN}}))
        .hasMessageContaining("NaN");
  }
}
