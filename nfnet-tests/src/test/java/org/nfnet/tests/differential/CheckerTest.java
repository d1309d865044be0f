package org.nfnet.tests.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nfnet.Simulator;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Interaction;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.qubit.Program;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.compiler.internal.search.MatchgateImport;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.io.internal.qasm.QasmReader;
import org.nfnet.io.internal.qasm.QasmText;
import org.nfnet.measure.Input;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.support.Errors;

/** Imports that are spoiled on purpose: the checker has to refuse each, or bound what that does. */
class CheckerTest {
  private final Trials trials = new Trials();

  @Test
  void aSpoiledImportIsRefusedOrStillRight() {
    try (Simulator simulator = Simulator.open("cpu")) {
      trials.run(
          600,
          draw -> {
            AwkwardProgram program =
                draw.random.nextBoolean()
                    ? AwkwardProgram.chains(draw)
                    : AwkwardProgram.jumble(draw);
            trials.subject = program.text();
            QubitCircuit source =
                QasmReader.read(
                    new QasmText(program.text()), Map.of(), Program.with(NoiseModel.NONE));
            trials
                .ask(
                    "import",
                    "free-fermion|add up",
                    () -> new MatchgateImport(source, 0).cheapest())
                .filter(found -> !found.isMadeByTheCheck())
                .map(MatchgateImport.Found::imported)
                .ifPresent(
                    found -> {
                      InteractingCircuit spoiled = spoiled(found.circuit().asCircuit(), draw);
                      Input zeros = Input.zeros(program.qubits);
                      trials
                          .ask(
                              "spoiled",
                              "failed its check",
                              () -> found.check().applyAsDouble(StepList.of(spoiled)))
                          .ifPresent(
                              error ->
                                  trials
                                      .ask(
                                          "table",
                                          "parity|closes a ring",
                                          () -> simulator.run(spoiled, zeros).distribution())
                                      .ifPresent(
                                          table ->
                                              Errors.assertClose(
                                                  table,
                                                  program.state(zeros).fullTable(),
                                                  1e-9 + 2 * error)));
                    });
          });
    }
    trials.assertMostlyAnswered("import", 0.8);
    trials.assertMostlyAnswered("table", 0.8);
  }

  /**
   * Changes a parameter, an end of the frame or the order of the modes, or forgets the rings and
   * restrictions.
   */
  private static DynamicCircuit spoiled(DynamicCircuit circuit, Draw draw) {
    int qubits = circuit.qubits();
    int kind = draw.random.nextInt(5);
    int[] order = kind == 0 ? draw.qubits(qubits, qubits) : IntStream.range(0, qubits).toArray();
    double angle = Math.pow(10, draw.random.nextDouble(-7, 0));
    double[] turn = Rotations.of(Unitary.Y.rotation(angle));
    FrameParts old = FrameParts.of(circuit.operationsAlone().frame());
    FrameParts.Builder frame =
        kind == 1 ? FrameParts.builder(qubits).hadamards(old.hadamards()) : old.toBuilder(qubits);
    for (int qubit = 0; qubit < qubits; qubit++) {
      frame
          .start(
              qubit,
              kind == 2 && qubit == 0 ? Rotations.times(turn, old.start(qubit)) : old.start(qubit),
              order[old.inputMode(qubit)])
          .end(
              qubit,
              kind == 3 && qubit == 0 ? Rotations.times(turn, old.end(qubit)) : old.end(qubit),
              order[old.mode(qubit)]);
    }
    DynamicCircuit.Builder spoiled =
        DynamicCircuit.builder(qubits, 0).frame(frame.build(Frame.PLAIN));
    for (Operation operation : circuit.operationsAlone().operations()) {
      Gate gate = (Gate) operation;
      double[] p = gate.parameters();
      p[draw.random.nextInt(p.length)] += kind == 4 && draw.random.nextBoolean() ? angle : 0;
      int first = order[gate.first()];
      int second = order[gate.second()];
      spoiled.add(
          first < second
              ? Gate.of(GateKind.GENERAL, first, second, p)
              : Gate.general(second, first, -p[3], p[1], p[2], -p[0], p[5], p[4]));
    }
    return spoiled.build();
  }

  /** With an interaction's angle or mode changed, or else with any other fault. */
  private static InteractingCircuit spoiled(InteractingCircuit circuit, Draw draw) {
    List<Interaction> all = new ArrayList<>(circuit.interactions());
    if (all.isEmpty() || draw.random.nextBoolean()) {
      DynamicCircuit free = spoiled(circuit.free(), draw);
      all.replaceAll(
          one ->
              new Interaction(
                  Math.min(one.place(), free.instructions().size()),
                  one.first(),
                  one.second(),
                  one.angle()));
      return InteractingCircuit.of(free, all);
    }
    int which = draw.random.nextInt(all.size());
    Interaction one = all.get(which);
    int other = draw.random.nextInt(circuit.qubits());
    all.set(
        which,
        other == one.first()
            ? new Interaction(
                one.place(),
                one.first(),
                one.second(),
                one.angle() + Math.pow(10, -draw.random.nextInt(8)))
            : new Interaction(one.place(), one.first(), other, one.angle()));
    return InteractingCircuit.of(circuit.free(), all);
  }
}
