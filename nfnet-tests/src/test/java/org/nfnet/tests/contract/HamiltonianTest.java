package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Eigenmodes;
import org.nfnet.QuadraticHamiltonian;
import org.nfnet.Shots;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.PauliString;
import org.nfnet.tests.cuda.StandIns;
import org.nfnet.tests.oracle.ChiSquared;
import org.nfnet.tests.oracle.Operator;
import org.nfnet.tests.oracle.Records;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;

/** Ground states, thermal states and quenches, against exact diagonalisation and closed forms. */
class HamiltonianTest extends Contract {
  private static final double[] TIMES = {0, 0.7, -31};

  private Observable random(int qubits, boolean ising, boolean ring) {
    StringBuilder sum = new StringBuilder("0.75");
    Consumer<String> add =
        term ->
            sum.append(" + ")
                .append(draw.random.nextDouble(-1, 1))
                .append(' ')
                .append(ising ? term.replace('Z', 'W').replace('X', 'Z').replace('W', 'X') : term);
    for (int i = 0; i < qubits; i++) {
      add.accept("Z" + i);
      for (int j = i + 1; j < qubits; j++) {
        String string =
            IntStream.range(i + 1, j).mapToObj(k -> " Z" + k).collect(Collectors.joining());
        for (String ends : List.of("XX", "XY", "YX", "YY")) {
          add.accept(
              ends.substring(0, 1)
                  + i
                  + (ring && j - i == qubits - 1 ? "" : string)
                  + " "
                  + ends.charAt(1)
                  + j);
        }
      }
    }
    return Observable.parse(sum.toString());
  }

  private static Observable ising(int qubits, int bonds, double field) {
    Observable.Builder sum = Observable.builder();
    IntStream.range(0, bonds).forEach(j -> sum.add(-1, PauliString.of("ZZ", j, (j + 1) % qubits)));
    IntStream.range(0, qubits).forEach(j -> sum.add(-field, PauliString.of("X", j)));
    return sum.build();
  }

  private static Eigenmodes modes(Observable sum) {
    return simulator.diagonalize(QuadraticHamiltonian.of(sum, sum.qubits()));
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, false",
    "2, false, false",
    "3, false, true",
    "4, true, true",
    "5, true, false",
    "5, false, true",
    "6, true, true",
    "7, false, false",
    "8, true, false"
  })
  void randomHamiltoniansAgreeWithExactDiagonalisation(int qubits, boolean ising, boolean ring)
      throws IOException {
    Observable sum = random(qubits, ising, ring);
    List<Operator.Level> levels = Operator.of(qubits, state -> state.times(sum)).levels();
    StateVector ground = levels.get(0).vector();
    Eigenmodes modes = modes(sum);
    Observable probe = draw.observable(qubits, 60);
    State state = simulator.state(Input.of(modes.groundState()));
    assertClose(
        new double[] {
          modes.groundEnergy(),
          modes.gap(),
          state.expectation(probe),
          state.modeEntropy(2, qubits / 2)
        },
        new double[] {
          levels.get(0).value(),
          levels.get(1).value() - levels.get(0).value(),
          ground.expectation(probe),
          Operator.pure(ground).entropy(2, qubits / 2, qubits / 2)
        },
        1e-9);
    assertClose(state.distribution(), ground.fullTable(), 1e-9);

    StringWriter qasm = new StringWriter();
    CircuitFile.writeQasm(simulator.preparation(modes.groundState()), qasm);
    State prepared =
        simulator.run(CircuitFile.parse(qasm.toString()).circuit(), Input.zeros(qubits));
    assertThat(prepared.expectation(probe)).isCloseTo(ground.expectation(probe), within(1e-9));

    Input input =
        ring ? Input.parse(draw.string(ising ? "+-" : "01", qubits)) : draw.blochInput(qubits);
    List<StateVector> later =
        Arrays.stream(TIMES).mapToObj(time -> evolved(levels, input, time)).toList();
    assertClose(
        modes.quench(input, TIMES, List.of(probe))[0],
        later.stream().mapToDouble(one -> one.expectation(probe)).toArray(),
        1e-9);
    assertClose(
        modes.quenchEntropy(input, TIMES, 1, IntStream.range(qubits / 2, qubits).toArray()),
        later.stream()
            .mapToDouble(one -> Operator.pure(one).entropy(1, qubits / 2, qubits - 1))
            .toArray(),
        1e-9);

    if (ring) {
      Input twoSectors = draw.blochInput(qubits);
      assertThat(modes.quench(twoSectors, TIMES, List.of(random(qubits, ising, true), sum))[1][1])
          .isCloseTo(StateVector.of(twoSectors).expectation(sum), within(1e-9));
      Observable even = random(qubits, ising, true);
      assertThat(modes.quench(twoSectors, TIMES, List.of(even))[0][1])
          .isCloseTo(evolved(levels, twoSectors, TIMES[1]).expectation(even), within(1e-9));
      assertThatThrownBy(() -> modes.thermalState(1)).hasMessageContaining("not Gaussian");
    } else {
      ToDoubleFunction<Observable> thermal =
          observable ->
              levels.stream()
                      .mapToDouble(
                          level ->
                              Math.exp(-0.6 * level.value())
                                  * level.vector().expectation(observable))
                      .sum()
                  / levels.stream().mapToDouble(level -> Math.exp(-0.6 * level.value())).sum();
      assertThat(modes.thermalEnergy(0.6)).isCloseTo(thermal.applyAsDouble(sum), within(1e-9));
      assertThat(simulator.state(Input.of(modes.thermalState(0.6))).expectation(probe))
          .isCloseTo(thermal.applyAsDouble(probe), within(1e-9));
    }
  }

  private static StateVector evolved(List<Operator.Level> levels, Input input, double time) {
    StateVector start = StateVector.of(input);
    return levels.stream()
        .map(
            level ->
                level
                    .vector()
                    .times(level.vector().overlap(start)[0], level.vector().overlap(start)[1])
                    .times(Math.cos(level.value() * time), -Math.sin(level.value() * time)))
        .reduce((a, b) -> a.plus(1, 0, b))
        .orElseThrow();
  }

  @Test
  void aThermalStateStartsCircuitsAndTrajectories() {
    Observable sum = random(4, false, false);
    Operator weighted =
        Operator.of(4, state -> state.times(sum)).levels().stream()
            .map(level -> Operator.pure(level.vector()).times(Math.exp(-level.value())))
            .reduce(Operator::plus)
            .orElseThrow();
    Operator start = weighted.times(1 / Arrays.stream(weighted.diagonal()).sum());
    Input input = Input.of(modes(sum).thermalState(1));
    Circuit circuit = draw.gates(4, 5, GateKind.GENERAL);
    State state = simulator.run(circuit, input);
    Operator exact = start.after(vector -> vector.after(circuit));
    Observable probe = draw.observable(4, 30);
    assertClose(state.distribution(), exact.diagonal(), 1e-11);
    assertThat(state.entropy(1, 2)).isCloseTo(exact.entropy(1, 1, 2), within(1e-9));
    ChiSquared.check(state.sample(2000, draw.random), exact.diagonal());
    Slopes.check(
        state.differentiateExpectation(probe),
        circuit,
        moved -> start.after(vector -> vector.after(moved)).expectation(probe),
        draw);
    Slopes.check(
        state.differentiateProbability(Outcome.parse("0110")),
        circuit,
        moved -> start.after(vector -> vector.after(moved)).diagonal()[6],
        draw);
    DynamicCircuit measured =
        DynamicCircuit.builder(4, 1).measure(1, 0).pauli('Y', 2).add(circuit).build();
    double[] joint = Records.of(start, 1).after(measured.instructions()).joint();
    ChiSquared.check(simulator.trajectories(measured, input).sample(Shots.of(2000, 1)), joint);
    assertThat(
            Math.exp(
                simulator
                    .trajectories(measured, input)
                    .logProbabilitiesWithErrors("1", List.of(Outcome.parse("0011")))
                    .get(0)
                    .value()))
        .isCloseTo(joint[0b10011], within(1e-11));
  }

  @Test
  void modesApartHaveTheEntropyOfTheirFermions() {
    Circuit circuit = draw.gates(4, 9, GateKind.GENERAL);
    State state = simulator.run(circuit, Input.parse("1010"));
    StateVector exchanged =
        StateVector.run(circuit, Input.parse("1010"))
            .rotate(Math.PI / 2, "XX", 1, 2)
            .rotate(Math.PI / 2, "YY", 1, 2);
    assertThat(state.isBlock(0, 2)).isFalse();
    assertThat(state.modeEntropy(0.5, 0, 2))
        .isCloseTo(Operator.pure(exchanged).entropy(0.5, 0, 1), within(1e-9));
  }

  @Test
  void orbitalsGiveTheirSlaterDeterminant() {
    Input input =
        Input.of(
            GaussianState.ofOrbitals(
                new double[][] {{0.6, 0, 0}, {0, 1, 0}}, new double[][] {{0, 0, 0.8}, {0, 0, 0}}));
    StateVector exact =
        StateVector.of(Input.parse("110"))
            .times(0.6, 0)
            .plus(0, -0.8, StateVector.of(Input.parse("011")));
    Observable probe = draw.observable(3, 100);
    assertThat(simulator.state(input).expectation(probe))
        .isCloseTo(exact.expectation(probe), within(1e-12));
    assertThat(simulator.state(input).fidelity(simulator.state(Input.parse("011"))))
        .isCloseTo(0.64, within(1e-12));
    assertThatThrownBy(() -> GaussianState.ofCovariance(new double[][] {{0, 1.001}, {-1.001, 0}}))
        .hasMessageContaining("above 1");
  }

  @Test
  void theCriticalIsingChainHasItsClosedFormsAndCentralCharge() {
    int n = StandIns.inUse() ? 60 : 1000;
    Eigenmodes open = modes(ising(n, n - 1, 1));
    assertThat(open.groundEnergy())
        .isCloseTo(1 - 1 / Math.sin(Math.PI / (4 * n + 2)), within(1e-8));
    assertThat(modes(ising(n, n, 1)).groundEnergy())
        .isCloseTo(-2 / Math.sin(Math.PI / (2 * n)), within(1e-8));
    State state = simulator.state(Input.of(open.groundState()));
    double charge =
        6
            * (state.entropy(0, n / 2 - 1) - state.entropy(0, n / 6 - 1))
            / -Math.log(Math.sin(Math.PI * Math.floorDiv(n, 6) / n));
    assertThat(charge).isCloseTo(0.5, withinPercentage(2 * Math.max(1, 300 / n)));
  }

  /** The edge mode's energy is 2 (1 - h²) hⁿ, and the band reaches 2 (1 + h). */
  @Test
  void anEdgeModeIsResolvedAndAZeroModeIsDegenerate() {
    Eigenmodes edge = modes(ising(36, 35, 0.5));
    assertThat(edge.gap()).isCloseTo(1.5 * Math.pow(0.5, 36), withinPercentage(0.5));
    assertThat(edge.isDegenerate()).isFalse();
    Eigenmodes exact = modes(ising(6, 5, 0));
    assertThat(exact.isDegenerate()).isTrue();
    assertClose(
        simulator
            .state(Input.of(exact.groundState()))
            .expectations(List.of(ising(6, 5, 0), Observable.parse("X0 X1 X2 X3 X4 X5"))),
        new double[] {-5, 1},
        1e-12);
  }

  /** Idle qubits make the matrix large enough for the complex route, and add zero modes. */
  @ParameterizedTest
  @CsvSource({"2, 1", "5, 1e-9", "7, 1e6"})
  void hoppingAgreesWithExactDiagonalisation(int active, double scale) {
    Observable.Builder terms = Observable.builder();
    for (int i = 0; i < active; i++) {
      terms.add(scale * draw.random.nextDouble(-1, 1), PauliString.of("Z", i));
      for (int j = i + 1; j < active; j++) {
        String string = "Z".repeat(j - i - 1);
        int[] qubits = IntStream.rangeClosed(i, j).toArray();
        double real = scale * draw.random.nextDouble(-1, 1);
        double imaginary = scale * draw.random.nextDouble(-1, 1);
        terms.add(real, PauliString.of("X" + string + "X", qubits));
        terms.add(real, PauliString.of("Y" + string + "Y", qubits));
        terms.add(imaginary, PauliString.of("X" + string + "Y", qubits));
        terms.add(-imaginary, PauliString.of("Y" + string + "X", qubits));
      }
    }
    Observable sum = terms.build();
    List<Operator.Level> levels =
        Operator.of(active, state -> state.times(sum).times(1 / scale, 0)).levels();
    Eigenmodes modes = simulator.diagonalize(QuadraticHamiltonian.of(sum, 40));
    Observable probe = draw.observable(active, 60);
    State ground = simulator.state(Input.of(modes.groundState()));
    String bits = draw.string("01", active);
    double[] times = {0.7 / scale};
    assertThat(modes.isDegenerate()).isTrue();
    assertClose(
        new double[] {
          modes.groundEnergy() / scale,
          modes.modeEnergies()[40 - active] / scale,
          ground.expectation(probe),
          ground.probability(Outcome.parse(".".repeat(active) + "0".repeat(40 - active))),
          modes.quench(Input.parse(bits + "0".repeat(40 - active)), times, List.of(probe))[0][0]
        },
        new double[] {
          levels.get(0).value(),
          levels.get(1).value() - levels.get(0).value(),
          levels.get(0).vector().expectation(probe),
          1,
          evolved(levels, Input.parse(bits), 0.7).expectation(probe)
        },
        1e-9);
  }

  /**
   * A chain of XX + YY has the energies 4 cos(πk / (n + 1)), and a zero mode if n is odd. An even
   * ring has the ground energy -4 / sin(π / n).
   */
  @ParameterizedTest
  @ValueSource(ints = {40, 41, 42})
  void theHoppingChainAndRingHaveTheirClosedForms(int n) {
    String chain =
        IntStream.range(1, n)
            .mapToObj(j -> "X%d X%d + Y%1$d Y%2$d".formatted(j - 1, j))
            .collect(Collectors.joining(" + "));
    Eigenmodes open = modes(Observable.parse(chain));
    assertClose(
        open.modeEnergies(),
        IntStream.rangeClosed(1, n)
            .mapToDouble(k -> Math.abs(4 * Math.cos(Math.PI * k / (n + 1))))
            .sorted()
            .toArray(),
        1e-13);
    assertThat(open.isDegenerate()).isEqualTo(n % 2 == 1);
    if (n % 2 == 0) {
      Observable ring = Observable.parse(chain + " + X0 X%d + Y0 Y%1$d".formatted(n - 1));
      Eigenmodes closed = modes(ring);
      double exact = -4 / Math.sin(Math.PI / n);
      assertClose(
          new double[] {
            closed.groundEnergy(), simulator.state(Input.of(closed.groundState())).expectation(ring)
          },
          new double[] {exact, exact},
          1e-11);
    }
  }

  @Test
  void aTermThatIsNotQuadraticIsNamed() {
    assertThatThrownBy(() -> QuadraticHamiltonian.parse("X0 X1 + Y1 Y2 + X2 X3 + Z0 + Z1 Z2 + Z3"))
        .hasMessageContaining("\"Z1 Z2\" is not quadratic");
    assertThat(
            Hamiltonian.ofHoppingMatrix(
                    new double[][] {{0, 1}, {1, 0}}, new double[][] {{1e-17, 0}, {0, 0}})
                .terms())
        .hasSize(1);
  }
}
