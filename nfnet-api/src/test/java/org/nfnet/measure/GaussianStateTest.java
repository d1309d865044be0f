package org.nfnet.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.nfnet.error.LimitExceededException;

class GaussianStateTest {
  @Test
  void onlyRotationsTurnAState() {
    GaussianState zero = GaussianState.ofCovariance(new double[][] {{0, 1}, {-1, 0}});
    double[] x = {1, 0, 0, 0, -1, 0, 0, 0, -1};
    double[] stretch = {2, 0, 0, 0, 2, 0, 0, 0, 1};
    assertThat(zero.afterRotations(qubit -> x).covariance()[0][1]).isEqualTo(-1);
    assertThatThrownBy(() -> zero.afterRotations(qubit -> stretch))
        .hasMessageContaining("no rotation");
  }

  @Test
  void orbitalsTooLongForTheHeapAreRefused() {
    double[][] orbital = new double[1][1_000_000];
    assertThatThrownBy(() -> GaussianState.ofOrbitals(orbital, orbital))
        .isInstanceOf(LimitExceededException.class);
  }
}
