package org.nfnet.tests.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.StateVector;

/** Each part of the language, against the state vector. */
class LanguageTest {
  private static final String TWO = "OPENQASM 2.0; qreg q[3]; creg c[3];\n";
  private static final String THREE = "OPENQASM 3; qubit[3] q; bit[3] c;\n";
  private static final double PI = Math.PI;

  private static Arguments same(String text, UnaryOperator<StateVector> action) {
    return Arguments.of(text, action);
  }

  /** Multiplies the part where both qubits are 1 by exp(iφ), up to a global phase. */
  private static StateVector phaseBoth(StateVector state, double phi) {
    return state.rotate(phi / 2, "Z", 0).rotate(phi / 2, "Z", 1).rotate(-phi / 2, "ZZ", 0, 1);
  }

  static Stream<Arguments> programs() {
    return Stream.of(
        same(
            TWO + "u3(1,2,3) q[0]; u2(1,2) q[1]; U(1,0,0) q[2];",
            s ->
                s.rotate(3, "Z", 0)
                    .rotate(1, "Y", 0)
                    .rotate(2, "Z", 0)
                    .rotate(2, "Z", 1)
                    .rotate(PI / 2, "Y", 1)
                    .rotate(1, "Z", 1)
                    .rotate(1, "Y", 2)),
        same(
            TWO + "s q[0]; t q[0]; sdg q[1]; tdg q[1]; sx q[2]; p(1) q[2]; sxdg q[2];",
            s ->
                s.rotate(3 * PI / 4, "Z", 0)
                    .rotate(-3 * PI / 4, "Z", 1)
                    .rotate(PI / 2, "X", 2)
                    .rotate(1, "Z", 2)
                    .rotate(-PI / 2, "X", 2)),
        same(
            TWO + "r(1, pi/2) q[0]; y q; barrier q; id q[1];",
            s -> s.rotate(1, "Y", 0).pauli("YYY", 0, 1, 2)),
        same(
            TWO + "rx(-2^2 + 1/2 * sqrt(4) - cos(0) + ln(exp(.5e1))) q[0];",
            s -> s.rotate(1, "X", 0)),
        same(TWO + "cp(0.7) q[0],q[1];", s -> phaseBoth(s, 0.7)),
        same(
            TWO + "crz(0.7) q[0],q[1]; cz q[1],q[2];",
            s ->
                RandomProgram.controlled(
                    RandomProgram.controlled(s, 0, t -> t.rotate(0.7, "Z", 1)),
                    1,
                    t -> t.pauli("Z", 2))),
        same(
            TWO + "cu(0,0.2,0.3,0.4) q[0],q[1]; cu3(0,0.1,0.1) q[0],q[1];",
            s -> phaseBoth(s, 0.7).rotate(0.4, "Z", 0)),
        same(
            TWO + "rzx(0.3) q[0],q[1]; h q[0];",
            s -> s.rotate(0.3, "ZX", 0, 1).rotate(PI / 2, "Y", 0).pauli("X", 0)),
        same(
            TWO + "iswap q[1],q[0];",
            s -> s.rotate(-PI / 2, "XX", 0, 1).rotate(-PI / 2, "YY", 0, 1)),
        same(
            TWO + "gate rxx(t) a,b { rzz(0.25) a,b; } rxx(9) q[0],q[1];",
            s -> s.rotate(0.25, "ZZ", 0, 1)),
        same(
            TWO
                + "gate three(t) a,b,c { rxx(t) a,b; barrier a,b; ryy(2*t) c,b; } three(0.4)"
                + " q[0],q[1],q[2];",
            s -> s.rotate(0.4, "XX", 0, 1).rotate(0.8, "YY", 1, 2)),
        same(
            THREE
                + "const float t = π / 8; const int k = 2; rx(t ** k) q[k - 1]; gphase(1); /* note"
                + " */ x q[-1];",
            s -> s.rotate(PI * PI / 64, "X", 1).pauli("X", 2)),
        same(
            THREE + "gate g a, b { rxx(1) a, b; rz(2) a; } inv @ pow(2) @ g q[0], q[1];",
            s ->
                s.rotate(-2, "Z", 0)
                    .rotate(-1, "XX", 0, 1)
                    .rotate(-2, "Z", 0)
                    .rotate(-1, "XX", 0, 1)),
        same(
            THREE + "negctrl @ p(0.7) q[0], q[1]; ctrl @ s q[0], q[1];",
            s -> phaseBoth(phaseBoth(s.pauli("X", 0), 0.7).pauli("X", 0), PI / 2)),
        same(
            "OPENQASM 2.0; qreg input[3]; creg output[3]; x input[1]; measure input -> output;",
            s -> s.pauli("X", 1)),
        same(
            THREE
                + "def f(float t, qubit a, qubit[2] b) { for uint i in [1:-1:0] rxx(t * (i + 1)) a,"
                + " b[i]; } let ends = q[0] ++ q[{2}]; box { f(0.25, q[1], ends); } delay[1.5us]"
                + " q;",
            s -> s.rotate(0.5, "XX", 1, 2).rotate(0.25, "XX", 0, 1)),
        same(
            THREE
                + "const int i = 1; gate g(angle) a { rx(angle + i) a; } for i in {0, 2} { g(i % 2)"
                + " q[i]; }\n"
                + "pragma anything\n",
            s -> s.rotate(1, "X", 0).rotate(1, "X", 2)),
        same(
            TWO + "opaque delay(t) a; delay(3) q[0]; ecr q[1],q[2];",
            s -> s.pauli("X", 1).plus(-1, 0, s.pauli("YX", 1, 2)).times(Math.sqrt(0.5), 0)),
        same(
            THREE + "const angle a = 7.0; rx(a / 2) q[0]; ry(-a / 4) q[1]; rx((a * 9) / 2) q[2];",
            s ->
                s.rotate(3.5 - PI, "X", 0)
                    .rotate(PI - 1.75, "Y", 1)
                    .rotate(31.5 - 10 * PI, "X", 2)),
        same(
            THREE
                + "angle[3] a = 1; angle[3] b = -1; rx(a) q[0]; rx(b / 2) q[1]; rx((b + b) / 3)"
                + " q[2];",
            s -> s.rotate(PI / 4, "X", 0).rotate(3 * PI / 4, "X", 1).rotate(PI / 2, "X", 2)),
        same(
            THREE
                + "uint[2] a = 7; int[3] b = 0x0d; float[32] f = 0.1; rx(a) q[0]; rx(b) q[0b01];"
                + " rx(f) q[0o2];",
            s -> s.rotate(3, "X", 0).rotate(-3, "X", 1).rotate(13_421_773.0 / (1 << 27), "X", 2)),
        same(
            THREE + "pow(0.5) @ iswap q[0], q[1]; pow(0.5) @ inv @ x q[2];",
            s -> s.rotate(-PI / 4, "XX", 0, 1).rotate(-PI / 4, "YY", 0, 1).rotate(PI / 2, "X", 2)),
        same(
            THREE + "inv @ pow(0.25) @ y q[0]; pow(0.5) @ rx(7) q[1]; pow(1.5) @ pow(2) @ t q[2];",
            s -> s.rotate(-PI / 4, "Y", 0).rotate(3.5 - 2 * PI, "X", 1).rotate(3 * PI / 4, "Z", 2)),
        same(
            THREE
                + "gate g(t) a { rz(t) a; gphase(t / 2); } ctrl @ g(0.7) q[0], q[1]; ctrl @"
                + " gphase(1) q[2];",
            s -> phaseBoth(s, 0.7).rotate(1, "Z", 2)),
        same(
            THREE + "gate g a, b { ryy(1) b, a; gphase(0.2); } pow(-0.3) @ g q[2], q[1];",
            s -> s.rotate(-0.3, "YY", 1, 2)),
        same(
            THREE
                + "for int i in [0:1] {\n"
                + "rx(1) q[0];\n"
                + "id q[1]; cx q[0], q[1]; cx q[0], q[1];\n"
                + "rz(2) q[0];\n"
                + "}",
            s -> s.rotate(1, "X", 0).rotate(2, "Z", 0).rotate(1, "X", 0).rotate(2, "Z", 0)),
        same("OPENQASM 3.0; rxx(1) $1, $2;", s -> s.rotate(1, "XX", 1, 2)));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void aProgramActsAsItsMatrices(String text, UnaryOperator<StateVector> action) {
    Draw draw = new Draw(5);
    Input input = draw.blochInput(3);
    Observable everything = draw.observable(3, 200);
    try (Simulator simulator = Simulator.open()) {
      assertThat(simulator.run(CircuitFile.parse(text).circuit(), input).expectation(everything))
          .isCloseTo(action.apply(StateVector.of(input)).expectation(everything), within(1e-11));
    }
  }

  @Test
  void measurementsChooseTheQubits() {
    assertThat(
            CircuitFile.parse(TWO + "measure q[2] -> c[0]; x q[1]; measure q[0] -> c[1];")
                .measuredQubits())
        .containsExactly(0, 2);
    assertThat(CircuitFile.parse(THREE + "c[0] = measure q[1];").measuredQubits())
        .containsExactly(1);
    assertThat(CircuitFile.parse(THREE + "qubit r; bit[3] d = measure q;").measuredQubits())
        .containsExactly(0, 1, 2);
    assertThat(CircuitFile.parse(TWO).measuredQubits()).containsExactly(0, 1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ch q[1], q[2];                               | "ch q[1], q[2];" is not free-fermion
          h q[1];                                      | "h q[1];" is not free-fermion
          ccx q[0], q[1], q[2];                        | ccx acts on three
          frob q[0];                                   | "frob" is unknown
          rz(1, 2) q[0];                               | 2 parameters
          rz(theta) q[0];                              | has no value
          rz(1.0/0) q[0];                              | Infinity
          rz(1/2) q[0];                                | whole numbers are divided
          rz(2^2) q[0];                                | not a power
          rxx(1) q[1], q[1];                           | one qubit twice
          x q[4];                                      | out of range
          x c[0];                                      | no register of qubits
          h q[1]; c[0] = measure q[1]; h q[1]; | another axis
          if (c == 1) h q[0];         | under a condition
          if (c[0]) c[0] = measure q[0]; | its own condition
          while (c == 1) x q[0];      | "while" is not supported
          pragma braket noise bit_flip(0.1) q[0] | is not supported
          def f() { f(); } f();       | levels of nesting
          input float t;              | --parameter t=
          include "mine.inc";                          | is not read
          gate g a { g a; }                            | "g" is unknown
          ctrl @ U(1, 2, 3) q[0], q[1];                | control
          const int n=2; gate g(n) a { pow(n) @ x a; } | depends on a parameter
          qubit[2] q;                                  | declared twice
          x q[0] q[1];                                 | column 8
          ctrl @ swap q[0], q[1], q[2];   | three or more qubits
          c[0] = c[1];                    | assignment to a classical variable
          int k = 1; k += 1;              | assignment to a classical variable
          bit[2] d = "01";                | first value for bits
          if (c > 1) x q[0];              | other operators
          if (int(c) == 1) x q[0];        | a cast
          duration d = 10ns;              | timing
          int k;                          | with no value
          x q[1:];                        | open end
          for int i in [0:1] { break; }   | jump "break"
          def f(float t) -> float { return t; } | returns anything but bits
          def f() -> bit { bit b; return b; } c[0] = measure q[0]; c[0] = f(); | back to 0
          uint k = -1;                    | no uint
          """)
  void aRefusalHasTheLineAndTheCause(String line, String cause) {
    String chain =
        "for i in [0:2] { for j in [0:2] { rxx(1) q[j],q[j+1]; ryy(0.6) q[j],q[j+1]; } rz(1) q;"
            + " }\n";
    assertThatThrownBy(
            () ->
                CircuitFile.parse(
                    THREE.replace("qubit[3]", "qubit[4]") + chain + line + "\n" + chain))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("line 3")
        .hasMessageContaining(cause);
  }

  @Test
  void roundingOnManyWiresIsNoError() {
    String pairs =
        IntStream.range(0, 1000)
            .mapToObj(
                i ->
                    "rxx(1) $A,$B; ryy(2) $A,$B; cp(5e-9) $A,$B;\n"
                        .replace("A", "" + 2 * i)
                        .replace("B", "" + (2 * i + 1)))
            .collect(Collectors.joining());
    assertThat(CircuitFile.parse("OPENQASM 3;" + pairs).circuit().operations()).hasSize(1000);
  }

  @Test
  void aRoundedFlipStillHasAnEntropy() {
    Circuit circuit =
        CircuitFile.parse(TWO + "rx(3.1415926536) q[0]; rxx(pi/2) q[0],q[1];").circuit();
    try (Simulator simulator = Simulator.open()) {
      assertThat(simulator.run(circuit, Input.zeros(3)).entropy(0, 0))
          .isCloseTo(Math.log(2), within(1e-14));
    }
  }

  @Test
  void manySmallErrorsDoNotAddUpInSilence() {
    String layer = "rxx(1) q[0],q[1]; ryy(1) q[0],q[1]; cry(1e-6) q[0],q[1]; rxx(1) q[1],q[2];\n";
    assertThat(CircuitFile.parse(THREE + layer.repeat(10)).importError()).isBetween(1e-6, 1e-5);
    assertThatThrownBy(() -> CircuitFile.parse(THREE + layer.repeat(500)))
        .hasMessageContaining("add up");
  }

  @Test
  void aRefusalCountsTheCulprits() {
    String layer =
        "for j in [0:1] { rxx(1) q[j],q[j+1]; ryy(0.6) q[j],q[j+1]; } rz(1) q;\n".repeat(3);
    assertThatThrownBy(
            () ->
                CircuitFile.parse(
                    THREE
                        + layer
                        + "ry(0.3) q[2];\n"
                        + layer
                        + "cry(1) q[0],q[1];\n"
                        + layer
                        + "cx q[0],q[1];\n"
                        + layer))
        .hasMessageStartingWith("line 5: \"ry(0.3) q[2];\"")
        .hasMessageContaining("first of 3");
  }

  @Test
  void aSubroutineReturnsItsBitsIntoTheTarget() {
    DynamicCircuit circuit =
        CircuitFile.parse(
                THREE
                    + "def two(qubit[2] w) -> bit[2] { x w[0]; bit[2] m; m = measure w; return m;"
                    + " }def one(qubit a) -> bit { x a; return measure a; }c[1:2] = two(q[0:1]);"
                    + " c[1:2] = two(q[{1, 0}]); bit d = one(q[2]); if (c == 0b110) x q[0];")
            .dynamicCircuit();
    try (Simulator simulator = Simulator.open()) {
      assertThat(
              simulator.trajectories(circuit, Input.zeros(3)).sample(Shots.of(3, 1)).jointCounts())
          .isEqualTo(Map.of("0111 011", 3));
    }
  }

  @Test
  void modifiedGatesHaveDerivatives() {
    String text =
        THREE
            + "input float t; gate g(t) a, b { rxx(t) a, b; rz(2 * t) a; ryy(0.3) a, b; } gate d(t)"
            + " a { rx(t) a; gphase(t); }inv @ pow(0.4) @ g(t) q[0], q[1]; ctrl @ d(t) q[2], q[1];"
            + " rz(-t) q[2]; rx(-t / 2) q[1]; rzx(t) q[2], q[1];";
    Input input = Input.parse("+0r");
    Observable sum = new Draw(3).observable(3, 30);
    try (Simulator simulator = Simulator.open()) {
      DoubleUnaryOperator value =
          t ->
              simulator
                  .run(CircuitFile.parse(text, Map.of("t", t)).circuit(), input)
                  .expectation(sum);
      assertThat(
              CircuitFile.parse(text, Map.of("t", 0.7))
                  .inputs()
                  .differentiateExpectation(simulator, input, sum)
                  .gradient()[0])
          .isCloseTo(
              (value.applyAsDouble(0.70001) - value.applyAsDouble(0.69999)) / 2e-5, within(1e-8));
    }
  }

  @Test
  void aRefusalInsideADefinitionNamesAndCountsTheInnerGates() {
    String layer = "rxx(1) a,b; ryy(0.6) a,b; rxx(1) b,d; ryy(0.6) b,d; rz(1) b;\n".repeat(2);
    assertThatThrownBy(
            () ->
                CircuitFile.parse(
                    THREE
                        + "gate all a, b, d {\n"
                        + (layer + "cry(1) a, b;\n").repeat(3)
                        + layer
                        + "}\nall q[0], q[1], q[2];"))
        .hasMessageContainingAll(
            "\"all q[0], q[1], q[2];\"", "\"cry(1) a, b;\" on line 5", "first of 3");
  }
}
