package org.nfnet.examples;

import java.awt.Color;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Layout;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;

/** Draws the mean Z of 1000 qubits after a quench to H = -Σ (XX + Z), with and without noise. */
public final class NoisyQuench {
  private static final int QUBITS = 1000;
  private static final int STEPS = 20;
  private static final double STEP = 0.1;

  private NoisyQuench() {}

  public static void main(String[] arguments) throws IOException {
    DynamicCircuit.Builder ideal = DynamicCircuit.builder(QUBITS, 0).tick();
    for (int step = 0; step < STEPS; step++) {
      // Each bond carries half the field of both its qubits.
      Layout.chain(QUBITS)
          .map((i, j) -> Gate.general(i, j, 0, 0, 2 * STEP, 0, STEP, STEP))
          .forEach(ideal::add);
      ideal.tick();
    }
    Observable.Builder mean = Observable.builder();
    IntStream.range(0, QUBITS).forEach(qubit -> mean.add(1.0 / QUBITS, PauliString.of("Z", qubit)));
    XYChart chart =
        new XYChartBuilder().width(760).height(420).xAxisTitle("time").yAxisTitle("mean Z").build();
    chart.getStyler().setChartBackgroundColor(Color.WHITE);
    try (Simulator simulator = Simulator.open()) {
      for (double p : new double[] {0, 0.01}) {
        DynamicCircuit circuit =
            new NoiseModel(Map.of(Channel.DEPOLARIZE, p), 0).over(ideal.build());
        double[] z =
            simulator
                .trajectories(circuit, Input.zeros(QUBITS))
                .expectationSeries(List.of(mean.build()), Shots.of(32, 1))
                .stream()
                .mapToDouble(tick -> tick.get(0).value())
                .toArray();
        chart.addSeries(
            p == 0 ? "ideal" : "depolarize " + p,
            IntStream.rangeClosed(0, STEPS).mapToDouble(step -> step * STEP).toArray(),
            z);
        System.out.println(z[STEPS]);
      }
    }
    BitmapEncoder.saveBitmap(
        chart, arguments.length > 0 ? arguments[0] : "noisy.png", BitmapEncoder.BitmapFormat.PNG);
  }
}
