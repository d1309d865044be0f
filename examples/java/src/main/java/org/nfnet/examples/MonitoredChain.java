package org.nfnet.examples;

import java.awt.Color;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.nfnet.Estimate;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.measure.Input;

/** Draws the half-chain entropy of a random circuit whose qubits are measured at several rates. */
public final class MonitoredChain {
  private static final int QUBITS = 64;
  private static final int LAYERS = 100;

  private MonitoredChain() {}

  public static void main(String[] arguments) throws IOException {
    XYChart chart =
        new XYChartBuilder()
            .width(760)
            .height(420)
            .xAxisTitle("layer")
            .yAxisTitle("half-chain entropy (nats)")
            .build();
    chart.getStyler().setChartBackgroundColor(Color.WHITE).setMarkerSize(0);
    try (Simulator simulator = Simulator.open()) {
      for (double rate : new double[] {0, 0.02, 0.1, 0.4}) {
        RandomGenerator random = new SplittableRandom(1);
        DynamicCircuit.Builder circuit = DynamicCircuit.builder(QUBITS, 0);
        for (int layer = 0; layer < LAYERS; layer++) {
          circuit.add(Circuit.random(Layout.chain(QUBITS), GateKind.GENERAL, random));
          IntStream.range(0, QUBITS)
              .filter(qubit -> random.nextDouble() < rate)
              .forEach(circuit::measure);
          circuit.tick();
        }
        double[] entropy =
            simulator
                .trajectories(circuit.build(), Input.zeros(QUBITS))
                .entropySeries(1, Shots.of(16, 1), IntStream.range(0, QUBITS / 2).toArray())
                .stream()
                .mapToDouble(Estimate::value)
                .toArray();
        chart.addSeries("rate " + rate, entropy);
        System.out.println(entropy[LAYERS - 1]);
      }
    }
    BitmapEncoder.saveBitmap(
        chart,
        arguments.length > 0 ? arguments[0] : "monitored.png",
        BitmapEncoder.BitmapFormat.PNG);
  }
}
