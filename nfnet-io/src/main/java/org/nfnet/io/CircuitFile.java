package org.nfnet.io;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.Batch;
import org.nfnet.Simulator;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.qubit.Program;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.search.Checked;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.io.internal.json.CircuitJsonReader;
import org.nfnet.io.internal.json.CircuitJsonWriter;
import org.nfnet.io.internal.qasm.QasmReader;
import org.nfnet.io.internal.qasm.QasmText;
import org.nfnet.io.internal.qasm.QasmWriter;
import org.nfnet.io.internal.text.TextFile;
import org.nfnet.io.internal.text.WholeFile;

/**
 * A circuit read from an nfnet-circuit JSON file or from OpenQASM, or built from qubit gates. It is
 * immutable.
 */
public final class CircuitFile {
  private final StepList circuit;
  private final int[] measuredQubits;

  /** JSON has no qubit gates, and so nothing was imported. */
  private final @Nullable Import imported;

  /** The latest import of a batch. The next follows its recipe, and needs no search. */
  private volatile @Nullable Checked withSlopes;

  /** Goes through the qubit gates, with some values of their inputs and for some purpose. */
  interface Source {
    QubitCircuit read(Map<String, Double> inputs, Program program);
  }

  private record Import(
      Source source,
      List<String> names,
      Map<String, Double> inputs,
      NoiseModel noise,
      Checked result) {}

  private CircuitFile(StepList circuit, IntStream measured, @Nullable Import imported) {
    this.circuit = circuit;
    this.measuredQubits =
        Checks.qubitsOrAll(measured.distinct().sorted().toArray(), circuit.qubits());
    this.imported = imported;
  }

  static CircuitFile of(Source source, Map<String, Double> inputs) {
    return of(source, inputs, NoiseModel.NONE, null);
  }

  private static CircuitFile of(
      Source source, Map<String, Double> inputs, NoiseModel noise, @Nullable Checked model) {
    Program program = Program.with(noise);
    QubitCircuit gates = source.read(inputs, program);
    Supplier<QubitCircuit> again = () -> source.read(inputs, Program.with(noise));
    Checked result =
        model == null ? Checked.of(gates, again, noise.readout()) : model.bind(gates, again);
    return new CircuitFile(
        result.circuit(),
        gates.readings().stream().mapToInt(QubitStep.Measure::qubit),
        new Import(source, program.inputNames(), inputs, noise, result));
  }

  /** The names of the real inputs, in the order of their declaration. */
  public List<String> inputNames() {
    return imported == null ? List.of() : imported.names;
  }

  /**
   * The same gates with other values for some of the inputs. The search for free fermions is not
   * repeated unless the values change the circuit's shape, as an angle of 0 can; the result is
   * checked like any import.
   */
  public CircuitFile bind(Map<String, Double> inputs) {
    Map<String, Double> all = new HashMap<>(imported == null ? Map.of() : imported.inputs);
    inputs.forEach(
        (name, value) -> {
          if (all.replace(name, value) == null) {
            throw new IllegalArgumentException(
                "The circuit has no input named "
                    + Checks.quote(name)
                    + ". Bind only those that it declares.");
          }
        });
    return imported == null ? this : of(imported.source, all, imported.noise, imported.result);
  }

  /**
   * The states for rows of values of the inputs, in the order of {@link #inputNames}. Their
   * gradients are by those inputs.
   */
  public Batch batch(Simulator simulator, double[][] values) {
    return batch(simulator, values, name -> true);
  }

  /**
   * The same where only some inputs are trained. The gradients have 0 for the others, which may
   * then be angles that have no derivative.
   */
  public Batch batch(Simulator simulator, double[][] values, Predicate<String> isTrained) {
    List<String> names = inputNames();
    List<Angles> rows = new ArrayList<>();
    for (double[] row : values) {
      if (row.length != names.size()) {
        throw new IllegalArgumentException(
            "A row has "
                + row.length
                + " values for "
                + names.size()
                + " inputs. Give one for each.");
      }
      Map<String, Double> bound = new HashMap<>();
      IntStream.range(0, row.length).forEach(k -> bound.put(names.get(k), row[k]));
      rows.add(variables(bound, isTrained, angle -> false));
    }
    return new InputBatch(
        simulator,
        rows,
        IntStream.range(0, names.size()).filter(k -> isTrained.test(names.get(k))).toArray(),
        names.size());
  }

  /** Any circuit, to be joined or inverted as a file is. */
  public static CircuitFile of(InteractingCircuit circuit) {
    return of(StepList.of(circuit));
  }

  private static CircuitFile of(StepList circuit) {
    return new CircuitFile(
        circuit,
        circuit.steps().stream()
            .filter(Step.Read.class::isInstance)
            .mapToInt(step -> ((Step.Read) step).qubit()),
        null);
  }

  /**
   * This circuit, and then another on as many qubits. Their inputs keep their present values, and
   * are inputs no more.
   */
  public CircuitFile then(CircuitFile next) {
    if (circuit.qubits() != next.circuit.qubits()) {
      throw new IllegalArgumentException(
          "The circuits have "
              + circuit.qubits()
              + " and "
              + next.circuit.qubits()
              + " qubits. Join circuits of one size.");
    }
    return Joining.isOnModes(circuit) && Joining.isOnModes(next.circuit)
        ? of(Joining.join(circuit, next.circuit))
        : replayed(false, qubitGates(), next.qubitGates());
  }

  /** The circuit that undoes this one, at the present values of its inputs. */
  public CircuitFile inverse() {
    return Joining.isOnModes(circuit) ? of(Joining.invert(circuit)) : replayed(true, qubitGates());
  }

  private CircuitFile replayed(boolean inverts, QubitCircuit... parts) {
    return of(
        (values, program) -> {
          Arrays.stream(parts).forEach(part -> Joining.replay(part, inverts, program));
          return program.finish(circuit.qubits(), 0);
        },
        Map.of());
  }

  private QubitCircuit qubitGates() {
    if (circuit.isRandom()) {
      throw Joining.notGates();
    }
    if (imported != null) {
      return imported.source.read(imported.inputs, Program.with(NoiseModel.NONE));
    }
    StringWriter text = new StringWriter();
    try {
      exportQasm(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return parse(text.toString()).qubitGates();
  }

  /** Reads a file; its content tells which format it has. */
  public static CircuitFile read(Path file) throws IOException {
    return read(file, Map.of());
  }

  /** The same, with a value for each input that the file declares. */
  public static CircuitFile read(Path file, Map<String, Double> inputs) throws IOException {
    return TextFile.parse(file, text -> parseNormalized(text, Map.copyOf(inputs)));
  }

  /** Reads the text of a file in either format. */
  public static CircuitFile parse(String text) {
    return parse(text, Map.of());
  }

  /** The same, with a value for each input that the text declares. */
  public static CircuitFile parse(String text, Map<String, Double> inputs) {
    return parseNormalized(TextFile.normalize(text), Map.copyOf(inputs));
  }

  private static CircuitFile parseNormalized(String clean, Map<String, Double> inputs) {
    int first =
        clean
            .chars()
            .filter(symbol -> !Character.isWhitespace(symbol))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The file is empty. Give a circuit in JSON or OpenQASM."));
    if (first != '{' && first != '[') {
      QasmText text = new QasmText(clean);
      return of((values, program) -> QasmReader.read(text, values, program), inputs);
    }
    if (!inputs.isEmpty()) {
      throw new IllegalArgumentException("A JSON circuit has no named inputs. Bind none.");
    }
    return of(CircuitJsonReader.read(clean));
  }

  /**
   * Writes a circuit as JSON that reads back bit for bit. The file is written whole or not at all.
   */
  public static void write(Circuit circuit, Path file) throws IOException {
    writeJson(DynamicCircuit.of(circuit), file);
  }

  /** Writes a circuit as JSON that reads back bit for bit, and leaves the writer open. */
  public static void write(Circuit circuit, Writer writer) throws IOException {
    writeJson(DynamicCircuit.of(circuit), writer);
  }

  /** {@link #write(Circuit, Path)} for any circuit; it is version 1 if it needs no more. */
  public static void writeJson(DynamicCircuit circuit, Path file) throws IOException {
    WholeFile.writeText(file, writer -> writeJson(circuit, writer));
  }

  /** The same, to a writer that stays open. */
  public static void writeJson(DynamicCircuit circuit, Writer writer) throws IOException {
    writeJson(InteractingCircuit.of(circuit, List.of()), writer);
  }

  /**
   * The same for a circuit that may have interactions; the file has the lowest version that can
   * hold it.
   */
  public static void writeJson(InteractingCircuit circuit, Path file) throws IOException {
    WholeFile.writeText(file, writer -> writeJson(circuit, writer));
  }

  /** The same, to a writer that stays open. */
  public static void writeJson(InteractingCircuit circuit, Writer writer) throws IOException {
    CircuitJsonWriter.write(StepList.of(circuit), writer);
  }

  /**
   * Writes OpenQASM 3, which has no evolutions, noise or weak measurements. The file is written
   * whole or not at all.
   */
  public static void writeQasm(DynamicCircuit circuit, Path file) throws IOException {
    WholeFile.writeText(file, writer -> writeQasm(circuit, writer));
  }

  /** The same, to a writer that stays open. */
  public static void writeQasm(DynamicCircuit circuit, Writer writer) throws IOException {
    writeQasm(InteractingCircuit.of(circuit, List.of()), writer);
  }

  /** The same for a circuit that may have interactions, each of which is a {@code cp}. */
  public static void writeQasm(InteractingCircuit circuit, Path file) throws IOException {
    WholeFile.writeText(file, writer -> writeQasm(circuit, writer));
  }

  /** The same, to a writer that stays open. */
  public static void writeQasm(InteractingCircuit circuit, Writer writer) throws IOException {
    QasmWriter.write(StepList.of(circuit).complete(), List.of(), writer);
  }

  /**
   * Writes this circuit as OpenQASM 3, with the last diagonal gates that {@link #dynamicCircuit}
   * may lack. The file is written whole or not at all.
   */
  public void exportQasm(Path file) throws IOException {
    WholeFile.writeText(file, this::exportQasm);
  }

  /** The same, to a writer that stays open. */
  public void exportQasm(Writer writer) throws IOException {
    StepList complete = circuit.complete();
    boolean lacksPhases = imported != null && FrameParts.of(complete.frame()).hasShortcuts();
    QasmWriter.write(
        complete, imported != null && lacksPhases ? imported.result.omitted() : List.of(), writer);
  }

  /** The circuit, which has to be unitary. */
  public Circuit circuit() {
    return circuit.asUnitary();
  }

  /** The circuit with all its steps, which has to have no interaction. */
  public DynamicCircuit dynamicCircuit() {
    return circuit.asDynamicCircuit();
  }

  /** The circuit of any file: its steps, and its interactions if it has some. */
  public InteractingCircuit interactingCircuit() {
    return circuit.asCircuit();
  }

  /** The circuit with noise after each of the file's own two-qubit gates. */
  public DynamicCircuit withNoise(NoiseModel noise) {
    return noisy(noise).dynamicCircuit();
  }

  /**
   * The same as a file, whose inputs can still be bound and trained. A second noise follows the
   * free-fermion gates, and leaves no inputs.
   */
  public CircuitFile noisy(NoiseModel noise) {

    if (imported == null || !imported.noise.equals(NoiseModel.NONE)) {
      return new CircuitFile(
          StepList.of(noise.over(circuit.asCircuit())), Arrays.stream(measuredQubits), null);
    }
    return of(imported.source, imported.inputs, noise, null);
  }

  /**
   * The qubits that the file measures at the end, in rising order; all of them if it measures none.
   */
  public int[] measuredQubits() {
    return measuredQubits.clone();
  }

  /**
   * A bound on how far the import moved the circuit, in norm, as measured against the source. A
   * probability moves by at most twice that.
   */
  public double importError() {
    return imported == null ? 0 : imported.result.error();
  }

  /** The real {@code input} parameters, in the order of their declaration. */
  public Angles inputs() {
    return variables(null, name -> true, angle -> false);
  }

  /**
   * Some angles of the qubit gates, by their number: all arguments of all calls are counted from 0,
   * as the calls run.
   */
  public Angles angles(IntPredicate chosen) {
    return variables(null, name -> false, chosen);
  }

  /** At other values of the inputs, or at their own. */
  private Angles variables(
      @Nullable Map<String, Double> values, Predicate<String> inputs, IntPredicate angles) {
    if (imported == null) {
      throw new IllegalArgumentException(
          "A JSON circuit has no qubit gates. Take the gradient of its own parameters.");
    }
    Import own = imported;
    Supplier<QubitCircuit> source =
        () ->
            own.source.read(
                values == null ? own.inputs : values, new Program(own.noise, inputs, angles));
    QubitCircuit gates = source.get();
    Checked earlier = values == null ? null : withSlopes;
    Checked found = (earlier == null ? own.result : earlier).bind(gates, source);
    withSlopes = values == null ? withSlopes : found;
    return new Angles(gates.variables(), found);
  }
}
