package org.nfnet.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.internal.Rate;
import org.nfnet.circuit.internal.Readings;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;

/**
 * Noise to lay over a circuit.
 *
 * @param channels what acts on both qubits after every two-qubit gate, in the order of {@link
 *     Channel}
 * @param readout the probability that a bit is flipped as it is read
 */
public record NoiseModel(Map<Channel, Double> channels, double readout) {
  /** No noise. */
  public static final NoiseModel NONE = new NoiseModel(Map.of(), 0);

  /** Copies the channels, and checks the probabilities. */
  public NoiseModel {
    channels.forEach(
        (channel, probability) -> Checks.probability("The probability of " + channel, probability));
    Checks.probability("The probability of readout", readout);
    Map<Channel, Double> acting = new TreeMap<>(channels);
    acting.values().removeIf(probability -> probability == 0);
    channels = Collections.unmodifiableMap(acting);
  }

  /** Reads a list such as {@code depolarize=0.001,damp=0.002,readout=0.01}. */
  public static NoiseModel parse(String text) {
    Map<String, Double> named = new HashMap<>();
    for (String part : text.split(",", -1)) {
      Matcher entry =
          Pattern.compile(
                  "\\s*(flip|dephase|depolarize|damp|readout)\\s*=\\s*([-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?)\\s*")
              .matcher(part);
      if (!entry.matches() || named.put(entry.group(1), Double.valueOf(entry.group(2))) != null) {
        throw new IllegalArgumentException(
            "In the noise model, "
                + Checks.quote(part)
                + " cannot stand. Give each of flip, dephase, depolarize, damp and readout at most"
                + " once, as in depolarize=0.001,readout=0.01.");
      }
    }
    return new NoiseModel(
        Arrays.stream(Channel.values())
            .collect(
                Collectors.toMap(
                    channel -> channel, channel -> named.getOrDefault(channel.toString(), 0.0))),
        named.getOrDefault("readout", 0.0));
  }

  /** The circuit with this noise. */
  public DynamicCircuit over(Circuit circuit) {
    return over(DynamicCircuit.of(circuit));
  }

  /** The circuit with this noise as well. The noise of a gate shares its condition. */
  public DynamicCircuit over(DynamicCircuit circuit) {
    return over(StepList.of(circuit)).asDynamicCircuit();
  }

  /** The same for any circuit. An interaction counts as a two-qubit gate. */
  public InteractingCircuit over(InteractingCircuit circuit) {
    return over(StepList.of(circuit)).asCircuit();
  }

  private StepList over(StepList circuit) {
    Frame frame = circuit.frame();
    if (!frame.equals(Frame.PLAIN) && !Set.of(Channel.DEPOLARIZE).containsAll(channels.keySet())) {
      throw new IllegalArgumentException(
          "This circuit was converted from qubit gates, and only depolarize and readout mean the"
              + " same after that. Add other noise to the OpenQASM file itself.");
    }
    double before = circuit.readoutError();
    StepList.Builder noisy =
        circuit.emptied().readoutError(before + readout - 2 * before * readout);
    circuit.steps().forEach(step -> noisy.add(step).addAll(after(step)));
    return noisy
        .build()
        .withReadings(Readings.withFallback(() -> circuit.readings().fallback().map(this::over)));
  }

  private List<Step> after(Step step) {
    if (step instanceof Step.Conditional when) {
      return after(when.step()).stream()
          .<Step>map(noise -> new Step.Conditional(when.bits(), when.values(), noise))
          .toList();
    } else if (step instanceof Step.Interact one) {
      return on(one.first(), one.second());
    }
    return step instanceof Step.Free free && free.operation() instanceof Gate gate
        ? on(gate.first(), gate.second())
        : List.of();
  }

  private List<Step> on(int first, int second) {
    List<Step> noise = new ArrayList<>();
    channels.forEach(
        (channel, probability) -> {
          noise.add(new Step.Noise(channel, first, Rate.of(probability)));
          noise.add(new Step.Noise(channel, second, Rate.of(probability)));
        });
    return noise;
  }
}
