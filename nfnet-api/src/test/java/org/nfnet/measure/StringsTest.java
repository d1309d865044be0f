package org.nfnet.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StringsTest {
  @Test
  void repeatsExpand() {
    assertThat(Input.parse("10x2, +R x 1,l")).hasToString("1010+rl");
    assertThat(Outcome.parse("1,.x3,0").measuredQubits()).containsExactly(0, 4);
    assertThat(Input.ofBlochVectors(new double[] {0, 0, -1}, new double[] {0, 1, 0}))
        .isEqualTo(Input.parse("1r"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "012|character 3",
        "0,,1|character 3",
        "1x|number of repeats",
        "1x-2|number of repeats",
        "1x0|at least 1",
        "0.|not allowed"
      })
  void aBadInputNamesThePlace(String text, String cause) {
    assertThatThrownBy(() -> Input.parse(text)).hasMessageContaining(cause);
  }

  @Test
  void aMixedStateIsRefused() {
    assertThatThrownBy(() -> Input.ofBlochVectors(new double[] {0, 0, 0.5}))
        .hasMessageContaining("length 1");
  }

  @Test
  void observablesAddTheirRepeatedTerms() {
    Observable sum = Observable.parse("0.5 Z0 Z1 - X2 X3 + 2\nz1*z0 + -1e-1 * Y4 I5 - I");
    assertThat(sum.terms())
        .isEqualTo(
            Map.of(
                PauliString.of("ZZ", 0, 1),
                1.5,
                PauliString.of("XX", 3, 2),
                -1.0,
                PauliString.of(""),
                1.0,
                PauliString.of("Y", 4),
                -0.1));
    assertThat(Observable.parse(sum.toString())).isEqualTo(sum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Z0 Z0|twice",
        "Z0 2|column 4",
        "Q1|column 1",
        "X|column 1",
        "Z0 -|missing",
        "1e999 Z0|Infinity",
        "1,234 Z0|thousands",
        "Z1.5|column 3"
      })
  void aBadObservableNamesThePlace(String text, String cause) {
    assertThatThrownBy(() -> Observable.parse(text)).hasMessageContaining(cause);
  }
}
