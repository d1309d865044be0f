package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Bath;
import org.nfnet.Bogoliubov;
import org.nfnet.Eigenmodes;
import org.nfnet.Filling;
import org.nfnet.QuadraticHamiltonian;
import org.nfnet.Quench;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.error.LimitExceededException;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.ObservableFile;
import org.nfnet.measure.ComplexMatrix;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.tests.oracle.Operator;
import org.nfnet.tests.oracle.StateVector;

/** Hopping and pairing matrices, their modes and their quenches, against dense operators. */
class FermionTest extends Contract {
  private static final int N = 5;

  /** H from matrices, as the engine takes it and as it acts on a state vector. */
  private record Chain(ComplexMatrix hopping, ComplexMatrix pairing) {
    QuadraticHamiltonian ours() {
      return QuadraticHamiltonian.of(hopping, pairing, hopping.size());
    }

    StateVector apply(StateVector state) {
      StateVector[] sum = {state.times(0, 0)};
      hopping.forEach(
          (i, j, re, im) -> sum[0] = sum[0].plus(re, im, state.ladder(j, 1).ladder(i, -1)));
      pairing.forEach(
          (i, j, re, im) ->
              sum[0] =
                  sum[0]
                      .plus(re / 2, im / 2, state.ladder(j, -1).ladder(i, -1))
                      .plus(re / 2, -im / 2, state.ladder(i, 1).ladder(j, 1)));
      return sum[0];
    }

    List<Operator.Level> levels() {
      return Operator.of(hopping.size(), this::apply).levels();
    }
  }

  /** Shape 0 is an open chain, 1 a ring, 2 all pairs, and 3 has flat bands and zero modes. */
  private Chain chain(int modes, int shape, boolean pairs) {
    double[][][] parts = new double[4][modes][modes];
    for (int i = 0; i < modes; i++) {
      parts[0][i][i] = shape == 3 ? 0 : draw.random.nextDouble(-1, 1);
      for (int j = i + 1; j < modes; j++) {
        boolean isCoupled =
            shape == 2
                || (j == i + 1 && (shape < 3 || pairs || i % 2 == 1))
                || (shape == 1 && j - i == modes - 1);
        for (int part = 0; isCoupled && part < (pairs ? 4 : 2); part++) {
          parts[part][i][j] = shape == 3 ? 1 - part % 2 : draw.random.nextDouble(-1, 1);
          parts[part][j][i] = (part == 0 ? 1 : -1) * parts[part][i][j];
        }
      }
    }
    return new Chain(ComplexMatrix.of(parts[0], parts[1]), ComplexMatrix.of(parts[2], parts[3]));
  }

  private static double energy(Chain chain, GaussianState gaussian) {
    State state = simulator.state(Input.of(gaussian));
    ComplexMatrix hops = state.correlations();
    ComplexMatrix pairs = state.pairings();
    double[] sum = {0};
    chain.hopping.forEach(
        (i, j, re, im) -> sum[0] += re * hops.real(i, j) - im * hops.imaginary(i, j));
    chain.pairing.forEach(
        (i, j, re, im) -> sum[0] += re * pairs.real(j, i) + im * pairs.imaginary(j, i));
    return sum[0];
  }

  @ParameterizedTest
  @CsvSource({"0,true", "1,true", "2,true", "3,true", "0,false", "1,false", "3,false"})
  void modesLowerTheEnergyAndExcitedStatesFillTheSpectrum(int shape, boolean pairs) {
    Chain chain = chain(N, shape, pairs);
    Eigenmodes modes = simulator.diagonalize(chain.ours());
    Bogoliubov b = modes.bogoliubov();
    StateVector any = StateVector.of(draw.numbers(2 << N));
    for (int k = 0; k < N; k++) {
      int mode = k;
      UnaryOperator<StateVector> lower =
          state ->
              IntStream.range(0, N)
                  .mapToObj(
                      j ->
                          state
                              .ladder(j, 1)
                              .times(b.u().real(mode, j), b.u().imaginary(mode, j))
                              .plus(
                                  b.v().real(mode, j),
                                  b.v().imaginary(mode, j),
                                  state.ladder(j, -1)))
                  .reduce((x, y) -> x.plus(1, 0, y))
                  .orElseThrow();
      assertClose(
          lower.apply(chain.apply(any)).plus(-1, 0, chain.apply(lower.apply(any))).parts(),
          lower.apply(any).times(modes.modeEnergies()[k], 0).parts(),
          1e-11);
      assertClose(lower.apply(lower.apply(any)).parts(), new double[2 << N], 1e-11);
    }
    assertClose(
        IntStream.range(0, 1 << N)
            .mapToDouble(
                set ->
                    energy(
                        chain,
                        modes.excitedState(
                            IntStream.range(0, N).filter(k -> (set >> k & 1) == 1).toArray())))
            .sorted()
            .toArray(),
        chain.levels().stream().mapToDouble(Operator.Level::value).toArray(),
        1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void eachFillingHasTheLowestEnergyOfItsSector(int shape) {
    Chain chain = chain(N, shape, false);
    Eigenmodes modes = simulator.diagonalize(chain.ours());
    double apart = 100;
    Observable number = Observable.parse("2.5 - 0.5 Z0 - 0.5 Z1 - 0.5 Z2 - 0.5 Z3 - 0.5 Z4");
    List<Operator.Level> levels =
        Operator.of(N, state -> chain.apply(state).plus(apart, 0, state.times(number))).levels();
    for (int particles = 0; particles <= N; particles++) {
      double offset = apart * particles;
      double[] own =
          levels.stream()
              .mapToDouble(level -> level.value() - offset)
              .filter(e -> Math.abs(e) < apart / 2)
              .toArray();
      Filling filling = modes.groundState(particles);
      assertClose(
          new double[] {
            filling.energy(),
            energy(chain, filling.state()),
            Arrays.stream(simulator.state(Input.of(filling.state())).densities()).sum()
          },
          new double[] {own[0], own[0], particles},
          1e-10);
      assertThat(filling.isDegenerate()).isEqualTo(own.length > 1 && own[1] - own[0] < 1e-9);
    }
    GaussianState second =
        GaussianState.ofOrbitals(
            new double[][] {modes.orbitals().real()[1]},
            new double[][] {modes.orbitals().imaginary()[1]});
    assertThat(energy(chain, second)).isCloseTo(modes.orbitalEnergies()[1], within(1e-11));
    assertThatThrownBy(() -> simulator.diagonalize(chain(N, shape, true).ours()).orbitals())
        .hasMessageContaining("does not keep the number");
  }

  @Test
  void aRingOfSpinsTakesTheSectorOfItsFilling() {
    Observable ring =
        Observable.parse("X0 X1 + Y0 Y1 + X1 X2 + Y1 Y2 + X2 X3 + Y2 Y3 + X0 X3 + Y0 Y3");
    Eigenmodes modes = simulator.diagonalize(QuadraticHamiltonian.of(ring));
    assertClose(
        IntStream.rangeClosed(1, 2)
            .mapToDouble(
                count ->
                    simulator.state(Input.of(modes.groundState(count).state())).expectation(ring))
            .toArray(),
        new double[] {-4, -4 * Math.sqrt(2)},
        1e-12);
    assertThatThrownBy(() -> modes.excitedState(0)).hasMessageContaining("even number");
  }

  @Test
  void aLongChainHasOrthonormalOrbitalsThatAreEigenvectors() {
    Chain chain = chain(40, 1, false);
    Eigenmodes modes = simulator.diagonalize(QuadraticHamiltonian.of(chain.hopping, 40));
    GaussianState filled =
        GaussianState.ofOrbitals(
            Arrays.copyOf(modes.orbitals().real(), 13),
            Arrays.copyOf(modes.orbitals().imaginary(), 13));
    assertThat(energy(chain, filled))
        .isCloseTo(Arrays.stream(modes.orbitalEnergies(), 0, 13).sum(), within(1e-10));
    assertClose(modes.groundState(13).state().covariance(), filled.covariance(), 1e-10);
  }

  @Test
  void faultyMatricesAreNamedByTheirEntry() {
    ComplexMatrix one =
        ComplexMatrix.sparse(
            3, new int[] {0, 2}, new int[] {2, 0}, new double[] {1, 1}, new double[] {0.5, 0.5});
    assertThatThrownBy(() -> QuadraticHamiltonian.of(one, 3))
        .hasMessageContaining("not Hermitian: entry (0, 2) is 1.0+0.5i");
    assertThatThrownBy(() -> QuadraticHamiltonian.of(chain(3, 0, false).hopping, one, 3))
        .hasMessageContaining("not skew: entry (0, 2)");
    double[][] doubled = {{1, 2, 0, 3}, {2, 0, -3, 0}, {0, -3, -1, -2}, {3, 0, -2, 0}};
    assertThat(
            QuadraticHamiltonian.of(ComplexMatrix.of(doubled, new double[4][4]), 4)
                .hasBogoliubovForm())
        .isTrue();
    assertThat(QuadraticHamiltonian.of(chain(4, 3, false).hopping, 4).hasBogoliubovForm())
        .isFalse();
  }

  @Test
  void productsOfFermionOperatorsHaveTheirMeans() {
    Circuit circuit = draw.gates(N, 12, GateKind.GENERAL);
    Input input = draw.blochInput(N);
    StateVector exact = StateVector.run(circuit, input);
    for (int trial = 0; trial < 60; trial++) {
      int[] operators = draw.random.ints(1 + trial % 6, 0, 2 * N).toArray();
      double[] weight = draw.numbers(2);
      StateVector image = exact.times(weight[0], weight[1]);
      StringJoiner term = new StringJoiner(" ");
      StringJoiner partner = new StringJoiner(" ");
      for (int i = 0; i < operators.length; i++) {
        int last = operators[operators.length - 1 - i];
        image = image.ladder(last / 2, last % 2 == 1 ? -1 : 1);
        term.add(operators[i] / 2 + (operators[i] % 2 == 1 ? "^" : ""));
        partner.add(last / 2 + (last % 2 == 1 ? "" : "^"));
      }
      String text =
          "(%s + %sj) [%s] +\n(%s + %sj) [%s]"
              .formatted(weight[0], weight[1], term, weight[0], -weight[1], partner);
      assertThat(simulator.run(circuit, input).expectation(ObservableFile.parse(text)))
          .as(text)
          .isCloseTo(2 * exact.overlap(image)[0], within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 [] +\n(1+2j) [0^ 1] +\n(1-2j) [1^ 0]",
        "(1+2j) * a⁺(0) a(1)\n+ (1-2j) * a⁺(1) a(0)\n+ 1.5 * I",
        "FermiSentence({FermiWord({(0, 0): '+', (1, 1): '-'}): (1+2j), FermiWord({(0, 1): '+', (1,"
            + " 0): '-'}): (1-2j), FermiWord({}): 1.5})",
        """
        Fermionic Operator
        number spin orbitals=2, number terms=3
          (1+2j) * ( +_0 -_1 )
        + (1-2j) * ( +_1 -_0 )
        + 1.5
        """,
        "FermionicOp({'+_0 -_1': (1+2j), '': 1.5, '+_1 -_0': (1-2j)}, num_spin_orbitals=2, )"
      })
  void eachLibrarysPrintIsRead(String text, @TempDir Path folder) throws IOException {
    Observable expected = Observable.parse("1.5 + 0.5 X0 X1 + 0.5 Y0 Y1 - X0 Y1 + Y0 X1");
    assertThat(ObservableFile.parse(text)).isEqualTo(expected);
    assertThat(ObservableFile.read(Files.writeString(folder.resolve("sum.txt"), text)))
        .isEqualTo(expected);
  }

  @Test
  void aTermWithNoPartnerIsNamed() {
    assertThatThrownBy(() -> ObservableFile.parse("[0^ 1] + [1^ 0] + 0.5 [1^ 2]"))
        .hasMessageContaining("0.5 [1^ 2] lacks its partner")
        .hasMessageContaining("[2^ 1]");
    assertThatThrownBy(() -> ObservableFile.parse("0.5 [1]")).hasMessageContaining("[1^]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rxx(0.7) q[0],q[1]; ryy(0.3) q[1],q[2]; rz(1) q[1]; x q[1]; rxx(0.2) q[0],q[1];",
        "rzz(0.7) q[0],q[1]; rx(0.4) q[1]; rzz(0.3) q[1],q[2];",
        "rxx(0.7) q[0],q[2]; ryy(0.3) q[2],q[1]; swap q[0],q[1];",
        "rxx(0.7) q[0],q[1]; ryy(0.3) q[1],q[2]; cp(1) q[0],q[1]; rxx(1) q[1],q[2]; ryy(0.5)"
            + " q[0],q[1];"
      })
  void correlationsAreThoseOfTheQubitsInEveryFrame(String gates) {
    State state =
        simulator.run(
            CircuitFile.parse("OPENQASM 2.0; qreg q[3]; " + gates).interactingCircuit(),
            Input.parse("010"));
    int[] listed = {2, 0, 1};
    for (String first : List.of("^", "")) {
      ComplexMatrix found = first.isEmpty() ? state.pairings(listed) : state.correlations(listed);
      for (int i = 0; i < 9; i++) {
        String term = "[" + listed[i / 3] + first + " " + listed[i % 3] + "]";
        String partner =
            "[" + listed[i % 3] + "^ " + listed[i / 3] + (first.isEmpty() ? "^]" : "]");
        assertClose(
            new double[] {found.real(i / 3, i % 3), found.imaginary(i / 3, i % 3)},
            state.expectations(
                List.of(
                    ObservableFile.parse("0.5 " + term + " + 0.5 " + partner),
                    ObservableFile.parse("-0.5j " + term + " + 0.5j " + partner))),
            1e-12);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0,true,1,1", "1,true,1,0", "2,true,0,1", "3,true,1,1", "1,false,0,0", "3,false,0,1"})
  void quenchesFollowTheLindbladEquation(
      int shape, boolean pairs, double exchanges, double dephases) {
    int modes = 4;
    Chain chain = chain(modes, shape, pairs);
    double[][] rates =
        DoubleStream.of(exchanges, exchanges, dephases)
            .mapToObj(
                scale ->
                    draw.random
                        .doubles(modes)
                        .map(rate -> scale * Math.max(0, rate - 0.3))
                        .toArray())
            .toArray(double[][]::new);
    List<Observable> sums =
        Stream.of(
                "Z1",
                "X0 X1",
                "Y0 Z1 Z2 X3 + 2",
                "Y1 X2 - Z3",
                dephases > 0 ? "Z0" : "Z0 Z2 + X0 Y3")
            .map(Observable::parse)
            .toList();
    for (Input input : draw.inputs(modes)) {
      double[][] found =
          simulator
              .quench(
                  chain.ours(),
                  input,
                  Bath.NONE.withLoss(rates[0]).withGain(rates[1]).withDephasing(rates[2]))
              .expectations(new double[] {1.5, 0, 0.25}, sums);
      Operator rho = Operator.pure(StateVector.of(input));
      for (int step = 0; step <= 6; step++, rho = advance(rho, chain, rates, 0.25)) {
        int place = List.of(6, 0, 1).indexOf(step);
        for (int i = 0; place >= 0 && i < sums.size(); i++) {
          assertThat(found[i][place]).isCloseTo(rho.expectation(sums.get(i)), within(1e-12));
        }
      }
    }
  }

  /**
   * With K = H - (i/2) Σ L†L, the part without jumps is [(1 - iK) ρ (1 - iK)† - (1 + iK) ρ (1 +
   * iK)†] / 2.
   */
  private static Operator advance(Operator rho, Chain chain, double[][] rates, double time) {
    UnaryOperator<StateVector> drift =
        state -> {
          StateVector sum = chain.apply(state).times(0, -1);
          for (int j = 0; j < rates[0].length; j++) {
            sum =
                sum.plus(-(rates[0][j] + rates[2][j]) / 2, 0, state.where(j, 1))
                    .plus(-rates[1][j] / 2, 0, state.where(j, 0));
          }
          return sum;
        };
    Operator sum = rho;
    Operator term = rho;
    for (int order = 1; order < 26; order++) {
      Operator next =
          term.after(state -> state.plus(1, 0, drift.apply(state)))
              .plus(term.after(state -> state.plus(-1, 0, drift.apply(state))).times(-1))
              .times(0.5);
      for (int k = 0; k < rates[0].length; k++) {
        int j = k;
        next =
            next.plus(term.after(state -> state.ladder(j, 1)).times(rates[0][j]))
                .plus(term.after(state -> state.ladder(j, -1)).times(rates[1][j]))
                .plus(term.after(state -> state.where(j, 1)).times(rates[2][j]));
      }
      term = next.times(time / order);
      sum = sum.plus(term);
    }
    return sum;
  }

  /** A rate of 1e-300 forces the steps, and an evolution in a circuit takes the modes. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void stepsOnABandAgreeWithAnEvolution(int shape) {
    int modes = BACKEND.equals("cpu") ? 300 : 12;
    QuadraticHamiltonian hamiltonian = chain(modes, shape, shape != 1).ours();
    List<Observable> sums =
        Stream.of("Z0", "X5 Z6 Y7", "Z2 Z9", "X0 X" + (modes - 1)).map(Observable::parse).toList();
    Input input =
        shape == 0
            ? Input.of(simulator.diagonalize(chain(modes, 0, true).ours()).groundState())
            : Input.parse(draw.string("01", modes));
    for (double time : new double[] {0.3, 4, -1}) {
      Quench quench =
          simulator.quench(hamiltonian, input, Bath.NONE.withLoss(time < 0 ? 0 : 1e-300));
      State expected =
          simulator.run(Circuit.builder(modes).evolve(hamiltonian.terms(), time).build(), input);
      assertClose(
          Arrays.stream(quench.expectations(new double[] {time / 3, time}, sums))
              .mapToDouble(row -> row[1])
              .toArray(),
          expected.expectations(sums),
          1e-12);
      assertThat(quench.entropies(new double[] {time}, 1, 3, 4, 5)[0])
          .isCloseTo(expected.entropy(3, 5), within(1e-10));
    }
  }

  @Test
  void whatABathRulesOutIsRefused() {
    QuadraticHamiltonian hamiltonian = chain(3, 0, true).ours();
    Quench dephased =
        simulator.quench(hamiltonian, Input.parse("+01"), Bath.NONE.withDephasing(0.1));
    BiFunction<Double, String, Object> mean =
        (time, text) -> dephased.expectations(new double[] {time}, List.of(Observable.parse(text)));
    assertThatThrownBy(() -> mean.apply(1.0, "Z0 Z1"))
        .hasMessageContaining("not Gaussian")
        .hasMessageContaining("Z0 Z1");
    assertThatThrownBy(() -> mean.apply(1.0, "X0")).hasMessageContaining("mixes even and odd");
    assertThatThrownBy(() -> mean.apply(-1.0, "Z0")).hasMessageContaining("0 or more");
    assertThatThrownBy(() -> mean.apply(1e7, "Z0"))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("steps");
    assertThatThrownBy(() -> dephased.entropies(new double[] {1}, 1, 0))
        .hasMessageContaining("not Gaussian");
    assertThatThrownBy(
            () ->
                simulator.quench(
                    QuadraticHamiltonian.parse("Z0 Z1 + X0"),
                    Input.zeros(2),
                    Bath.NONE.withLoss(1)))
        .hasMessageContaining("ZZ and X");
  }
}
