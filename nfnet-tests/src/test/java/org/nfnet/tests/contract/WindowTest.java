package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Amplitude;
import org.nfnet.Samples;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Layout;
import org.nfnet.form.internal.Weighted;
import org.nfnet.internal.backend.Backends;
import org.nfnet.internal.backend.OpenBackend;
import org.nfnet.internal.gaussian.GaussianMeans;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Placement;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Minor;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.Projection;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.internal.window.PairPlan;
import org.nfnet.internal.window.PairWork;
import org.nfnet.internal.window.WindowMinors;
import org.nfnet.kernel.Kernels;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.PauliString;
import org.nfnet.measure.Query;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.LiveQubits;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.oracle.Textbook;

/** Both window kernels, called by their routes whatever they cost, against the state vector. */
@SuppressWarnings("deprecation") // The released overloads have to keep working.
class WindowTest extends Contract {
  private static final int QUBITS = 6;
  private static final Allowance ANY = new Allowance((gates, width) -> 0, 1);

  private static <T> T withJob(Circuit circuit, Function<Job, T> work) {
    try (OpenBackend backend = Backends.open(BACKEND, new Backends.Settings(2, 0))) {
      return backend.call(kernels -> work.apply(new Job(kernels, circuit)));
    }
  }

  private Circuit mixed(int gates) {
    Circuit.Builder circuit = Circuit.builder(QUBITS);
    IntStream.range(0, gates)
        .forEach(
            gate ->
                circuit.add(
                    draw.gates(QUBITS, 1, List.of(GateKind.values()).get(gate % 2))
                        .operations()
                        .get(0)));
    return circuit.build();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 5, 40})
  void thePairFormGivesProbabilitiesAndGradients(int gates) {
    Circuit circuit = mixed(gates);
    for (Input input : draw.inputs(QUBITS)) {
      for (String mask : List.of("......", "?.??.?", "?.....", "??????")) {
        String shot = simulator.run(circuit, input).sample(1, draw.random).get(0);
        Outcome outcome =
            Outcome.parse(
                IntStream.range(0, QUBITS)
                    .mapToObj(
                        i -> (mask.charAt(i) == '?' || i == 3 ? shot : mask).substring(i, i + 1))
                    .collect(Collectors.joining()));
        int[] qubits = outcome.measuredQubits();
        Projection row =
            new Projection(
                0,
                input,
                Lowered.of(circuit).readout().measurement(qubits).orElseThrow(),
                Bits.of(outcome, qubits));
        PairWork route =
            new PairWork(
                PairPlan.find(circuit, PairPlan.Shape.of(row), ANY).orElseThrow(),
                List.of(row),
                Detail.ERROR);
        ValueAndGradient actual =
            withJob(
                circuit,
                job -> {
                  Probability[] results = new Probability[1];
                  double[] gradient = new double[circuit.parameterCount()];
                  route.differentiate(job, results, Objective.ofLogarithms(1), gradient);
                  assertThat(results[0].error()).isLessThan(1e-10);
                  return new ValueAndGradient(results[0].log(), gradient);
                });
        Slopes.check(
            actual,
            circuit,
            changed -> Math.log(StateVector.run(changed, input).probability(outcome)),
            draw);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 30})
  void generalGatesHaveAmplitudes(int gates) {
    Circuit circuit = mixed(2 * gates);
    List<Outcome> outcomes = Draw.allOutcomes(QUBITS);
    for (String bits : List.of("000000", "101100", "011110")) {
      StateVector exact = StateVector.run(circuit, Input.parse(bits));
      assertClose(
          simulator.run(circuit, Input.parse(bits)).amplitudes(outcomes).stream()
              .map(one -> new double[] {one.real(), one.imaginary()})
              .toArray(double[][]::new),
          outcomes.stream().map(exact::amplitude).toArray(double[][]::new),
          1e-12);
    }
    Circuit evolving = draw.circuit(Draw.Family.MIXED, 2);
    Amplitude found = simulator.run(evolving, Input.zeros(2)).amplitude(Outcome.parse("00"));
    assertClose(
        new double[] {found.real(), found.imaginary()},
        StateVector.run(evolving, Input.zeros(2)).amplitude(Outcome.parse("00")),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 40})
  void gammaGivesMeansAndGradients(int gates) {
    Circuit circuit = mixed(gates);
    for (Input input : draw.inputs(QUBITS)) {
      Observable observable = draw.observable(QUBITS, 12);
      Map.Entry<Sector, List<MeanTerm>> terms =
          withJob(
                  circuit,
                  job ->
                      MeanTerm.of(
                          Prepared.of(job, Lowered.of(circuit), input).sector(),
                          input,
                          Terms.onModes(List.copyOf(Weighted.products(observable).keySet()))
                              .terms()))
              .entrySet()
              .iterator()
              .next();
      List<Minor> minors =
          IntStream.range(0, terms.getValue().size())
              .<Minor>mapToObj(i -> new Minor.OfMean(i, input, terms.getValue().get(i).majoranas()))
              .toList();
      BlockPlan plan =
          BlockPlan.find(circuit, input, minors.stream().map(Minor::majoranas).toList(), ANY)
              .orElseThrow();
      double[] weights =
          Weighted.products(observable).values().stream().mapToDouble(weight -> weight).toArray();
      ValueAndGradient actual =
          withJob(
              circuit,
              job -> {
                double[] gradient = new double[circuit.parameterCount()];
                return new ValueAndGradient(
                    Slopes.dot(
                        weights,
                        new GaussianMeans(
                                new double[weights.length],
                                List.of(
                                    new GaussianMeans.Part(
                                        terms.getKey(),
                                        terms.getValue(),
                                        new WindowMinors(plan, minors))),
                                List.of())
                            .differentiate(job, List.of(weights), List.of(gradient))[0]),
                    gradient);
              });
      Slopes.check(
          actual,
          circuit,
          changed -> StateVector.run(changed, input).expectation(observable),
          draw);
    }
  }

  /** Widths on both sides of what fits a GPU's shared memory. */
  @ParameterizedTest
  @CsvSource({"false, 1", "true, 3", "false, 23"})
  void shallowCircuitsAgreeWithTheDenseRoutes(boolean ring, int depth) {
    int qubits = 150;
    Circuit circuit =
        Circuit.random(
            (ring ? Layout.ring(qubits) : Layout.chain(qubits)).repeat(depth),
            GateKind.GENERAL,
            draw.random);
    Circuit.Builder withEvolution = Circuit.builder(qubits);
    circuit.operations().forEach(withEvolution::add);
    Circuit dense = withEvolution.evolve(Hamiltonian.of(), 1).build();
    Observable.Builder energy = Observable.builder();
    IntStream.range(1, qubits)
        .forEach(
            j -> energy.add(1, PauliString.of("XX", j - 1, j)).add(0.5, PauliString.of("Z", j)));
    double[] weights = draw.numbers(8);
    for (Input input : List.of(Input.parse("10x75"), draw.blochInput(qubits))) {
      Function<Circuit, double[]> answers =
          one -> {
            State state = simulator.run(one, input);
            Samples shots = state.sample(3, new SplittableRandom(4));
            return Stream.of(
                    IntStream.range(0, 3).mapToDouble(shot -> shots.get(shot).hashCode()).toArray(),
                    simulator.expectations(
                        one,
                        new double[][] {one.parameters(), new double[one.parameterCount()]},
                        input,
                        energy.build()),
                    state.differentiateExpectation(energy.build()).gradient(),
                    state.distribution(70, 3, 71),
                    state.differentiateDistribution(weights, 70, 3, 71).gradient(),
                    state.differentiateLogProbability(Outcome.parse(shots.get(0))).gradient())
                .flatMapToDouble(Arrays::stream)
                .toArray();
          };
      assertClose(answers.apply(circuit), answers.apply(dense), 1e-8);
    }
  }

  @Test
  void theWindowIsNarrowInAnyNumbering() {
    int qubits = 300;
    int[] names = draw.qubits(qubits, qubits);
    for (int repeats : new int[] {1, 4}) {
      for (int sides = 1; sides <= 2; sides++) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        (sides == 1 ? Layout.chain(qubits) : Layout.ring(qubits))
            .repeat(repeats)
            .map((i, j) -> Gate.conserving(names[i], names[j], 0, 0, 1, 0))
            .forEach(circuit::add);
        Projection row =
            new Projection(
                0, Input.zeros(qubits), Measurement.ofAllModes(qubits), new byte[qubits]);
        assertThat(
                PairPlan.find(circuit.build(), PairPlan.Shape.of(row), ANY)
                    .orElseThrow()
                    .program()
                    .width())
            .isLessThanOrEqualTo(sides * (2 * repeats + 1));
      }
    }
  }

  @Test
  void shotsOfAShuffledChainFollowItsDistribution() {
    int qubits = 120;
    int[] names = draw.qubits(qubits, qubits);
    Circuit.Builder circuit = Circuit.builder(qubits);
    Layout.chain(qubits)
        .map((i, j) -> Gate.of(GateKind.GENERAL, names[i], names[j], draw.numbers(6)))
        .forEach(circuit::add);
    double[][] gamma = Textbook.covariance(circuit.build(), Input.zeros(qubits));
    Samples shots = simulator.run(circuit.build(), Input.zeros(qubits)).sample(400, draw.random);
    List<String> all = IntStream.range(0, shots.size()).mapToObj(shots::get).toList();
    assertThat(all).allMatch(bits -> bits.replace("0", "").length() % 2 == 0);
    IntStream.range(0, qubits)
        .forEach(
            qubit ->
                assertThat(
                        all.stream()
                            .mapToDouble(bits -> bits.charAt(qubit) == '0' ? 1 : -1)
                            .average()
                            .orElseThrow())
                    .isCloseTo(gamma[2 * qubit][2 * qubit + 1], within(0.22)));
  }

  @Test
  void aBackEndWithOnlyTheReleasedKernelsAnswersAndReportsItsError() {
    Circuit circuit = Circuit.random(Layout.chain(120), GateKind.GENERAL, draw.random);
    Input input = Input.parse("10x60");
    String shot = simulator.run(circuit, input).sample(1, draw.random).get(0);
    List<Query> queries =
        Stream.of(shot, ".." + shot.substring(2), "01x60", "..,01x59")
            .map(bits -> new Query(input, Outcome.parse(bits)))
            .toList();
    Probability[] results =
        withJob(
            circuit,
            job -> {
              Kernels released =
                  (Kernels)
                      Proxy.newProxyInstance(
                          getClass().getClassLoader(),
                          new Class<?>[] {Kernels.class},
                          (proxy, method, arguments) ->
                              method.isDefault()
                                  ? Optional.empty()
                                  : method.invoke(job.kernels(), arguments));
              return Probabilities.of(
                  new Subject(
                      new Job(Placement.on(released, 1), circuit), Lowered.of(circuit), input),
                  queries,
                  Detail.ERROR)[0];
            });
    for (int row = 0; row < results.length; row++) {
      assertThat(results[row].error())
          .isGreaterThanOrEqualTo(
              Math.abs(
                  results[row].log()
                      - LiveQubits.of(circuit, input, queries.get(row).outcome())
                          .logProbability()));
      assertThat(results[row].error() < 1e-9).isEqualTo(row < 2);
    }
  }
}
