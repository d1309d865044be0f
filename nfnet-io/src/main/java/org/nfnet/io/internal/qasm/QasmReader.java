package org.nfnet.io.internal.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.io.internal.qasm.syntax.QasmParser;
import org.nfnet.io.internal.qubit.GateDefinition;
import org.nfnet.io.internal.qubit.Origin;
import org.nfnet.io.internal.qubit.Program;
import org.nfnet.io.internal.qubit.QubitCircuit;
import org.nfnet.io.internal.qubit.Step;
import org.nfnet.io.internal.qubit.Value;
import org.nfnet.io.internal.text.Places;

/** Carries out the statements of an OpenQASM file, collecting its steps. */
public final class QasmReader {
  private static final Pattern LIBRARIES =
      Pattern.compile("(qelib1|stdgates|hqslib1(_dev)?|braket_gates)\\.(inc|qasm)");
  private static final Pattern ACTING_PRAGMA =
      Pattern.compile("#?pragma\\s+braket\\s+(noise|unitary)\\b.*");

  private final Expressions expressions = new Expressions();
  private final Registers qubits = new Registers(true, expressions);
  private final Registers bits = new Registers(false, expressions);
  private final Scope global = Scope.global();
  private final Map<String, GateDefinition> defined = new HashMap<>();
  private final Map<String, QasmParser.SubroutineContext> subroutines = new HashMap<>();
  private final Map<String, Double> unused;
  private final Program program;
  private boolean started;
  private int calls;
  private int line;

  private QasmReader(Map<String, Double> inputs, Program program) {
    unused = new HashMap<>(inputs);
    this.program = program;
  }

  /** Reads a file whose inputs have these values. */
  public static QubitCircuit read(String text, Map<String, Double> inputs, Program program) {
    QasmReader reader = new QasmReader(inputs, program);
    QasmSyntax.forEachStatement(
        text,
        statement -> {
          try {
            reader.carryOut(statement, reader.global);
          } catch (IllegalArgumentException e) {
            throw Places.located("line " + reader.line, e);
          }
        });
    if (reader.qubits.size() == 0) {
      throw new IllegalArgumentException("The file has no qubits. Declare them, as in qreg q[4];");
    }
    if (!reader.unused.isEmpty()) {
      throw new IllegalArgumentException(
          "The file has no input named "
              + Checks.quote(Collections.min(reader.unused.keySet()))
              + ". Bind only those that it declares.");
    }
    return program.finish(reader.qubits.size(), reader.bits.size());
  }

  private void carryOut(QasmParser.StatementContext statement, Scope scope) {
    line = statement.getStart().getLine();
    program.spend(0.1);
    if (statement instanceof QasmParser.ApplicationContext application) {
      apply(application.call(), scope);
    } else if (statement instanceof QasmParser.MeasurementContext measurement) {
      measure(measurement, scope);
    } else if (statement instanceof QasmParser.ResetContext reset) {
      for (QasmParser.OperandContext operand : reset.operands().operand()) {
        Arrays.stream(spent(qubits.resolve(operand, scope)))
            .forEach(qubit -> program.reset(qubit, origin(reset)));
      }
    } else if (statement instanceof QasmParser.BranchContext branch) {
      branch(branch, scope);
    } else if (statement instanceof QasmParser.LoopContext loop) {
      for (int value : spent(expressions.members(loop.range(), loop.set(), scope, end -> end))) {
        Scope inner = scope.inner();
        inner.define(
            loop.variable.getText(),
            loop.type() == null || Expressions.isWhole(loop.type())
                ? Value.whole(value)
                : Value.of(value));
        carryOut(loop.body(), inner);
      }
    } else if (statement instanceof QasmParser.BoxContext box) {
      carryOut(box.body(), scope.inner());
    } else if (statement instanceof QasmParser.UnsupportedContext
        || (statement instanceof QasmParser.PragmaContext
            && ACTING_PRAGMA.matcher(statement.getText()).matches())) {
      throw new IllegalArgumentException(
          Checks.quote(statement.getText())
              + " is not supported. Give gates, measurements, resets, conditions and loops with"
              + " constant bounds.");
    } else {
      declare(statement, scope);
    }
    started |= !(statement instanceof QasmParser.PragmaContext);
  }

  private void carryOut(QasmParser.BodyContext body, Scope scope) {
    body.statement().forEach(statement -> carryOut(statement, scope));
  }

  private void declare(QasmParser.StatementContext statement, Scope scope) {
    if (statement instanceof QasmParser.HeaderContext header) {
      readVersion(header.version.getText());
    } else if (statement instanceof QasmParser.IncludeContext include) {
      checkLibrary(QasmSyntax.unquoted(include.STRING().getText()));
    } else if (statement instanceof QasmParser.DeclarationContext declaration) {
      spent(
          (declaration.kind.getText().startsWith("q") ? qubits : bits)
              .declare(declaration.NAME().getText(), declaration.designator(), scope));
    } else if (statement instanceof QasmParser.ConstantContext constant) {
      scope.define(
          constant.NAME().getText(), expressions.typed(constant.type(), constant.sum(), scope));
    } else if (statement instanceof QasmParser.ParameterContext parameter) {
      scope.define(parameter.NAME().getText(), input(parameter));
    } else if (statement instanceof QasmParser.AliasContext alias) {
      boolean isQuantum = scope.register(alias.operand(0).getStart().getText(), false).isEmpty();
      scope.define(
          alias.NAME().getText(),
          new Scope.Register(
              isQuantum,
              alias.operand().stream()
                  .flatMapToInt(
                      part ->
                          Arrays.stream(spent((isQuantum ? qubits : bits).resolve(part, scope))))
                  .toArray()));
    } else if (statement instanceof QasmParser.DefinitionContext definition) {
      defined.put(
          newName(definition.NAME().getText()),
          DefinedGate.of(definition, defined, expressions, global));
    } else if (statement instanceof QasmParser.SubroutineContext subroutine) {
      subroutines.put(newName(subroutine.NAME().getText()), subroutine);
    }
  }

  private void readVersion(String version) {
    if (started) {
      throw new IllegalArgumentException(
          "OPENQASM stands after other statements. Keep one program in a file, with this line"
              + " first.");
    }
    if (!version.matches("[23](\\.\\d+)?")) {
      throw new IllegalArgumentException(
          "The version is " + Checks.quote(version) + ". Give OpenQASM 2 or 3.");
    }
    if (version.startsWith("2")) {
      expressions.useVersion2();
    }
  }

  private static void checkLibrary(String name) {
    if (!LIBRARIES.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "The included file "
              + Checks.quote(name)
              + " is not read. Only qelib1, stdgates and hqslib1 are known; paste other definitions"
              + " in.");
    }
  }

  private String newName(String name) {
    if (defined.containsKey(name) || subroutines.containsKey(name)) {
      throw new IllegalArgumentException(
          "The gate " + Checks.quote(name) + " is defined twice. Rename one.");
    }
    return name;
  }

  private Value input(QasmParser.ParameterContext parameter) {
    String name = parameter.NAME().getText();
    Double number = unused.remove(name);
    boolean whole = Expressions.isWhole(parameter.type());
    if (number == null || !Limits.isAngle(number) || (whole && number != Math.rint(number))) {
      throw new IllegalArgumentException(
          "The input "
              + Checks.quote(name)
              + " has no value of its type. Bind it by name, as in --parameter "
              + name
              + "=1.");
    }
    return whole ? Value.whole(number) : program.input(name, number);
  }

  private void measure(QasmParser.MeasurementContext measurement, Scope scope) {
    int[] source = spent(qubits.resolve(measurement.source, scope));
    int[] target =
        measurement.NAME() != null
            ? bits.declare(measurement.NAME().getText(), measurement.designator(), scope)
            : measurement.target != null
                ? bits.resolve(measurement.target, scope)
                : Arrays.stream(source).map(qubit -> Step.NO_BIT).toArray();
    if (target.length != source.length) {
      throw new IllegalArgumentException(
          "The measurement has "
              + source.length
              + " qubits and another number of bits. Give one bit for each qubit.");
    }
    Origin origin = origin(measurement);
    IntStream.range(0, source.length).forEach(i -> program.measure(source[i], target[i], origin));
  }

  private void branch(QasmParser.BranchContext branch, Scope scope) {
    Condition condition =
        branch.comparison().stream()
            .map(comparison -> Condition.of(comparison, bits, expressions, scope))
            .reduce(Condition.TRUE, Condition::and);
    Origin origin = origin(branch);
    BiConsumer<Map<Integer, Boolean>, QasmParser.BodyContext> add =
        (values, body) -> {
          if (values.isEmpty()) {
            carryOut(body, scope.inner());
          } else {
            program.when(values, () -> carryOut(body, scope.inner()), origin);
          }
        };
    condition.holds().forEach(values -> add.accept(values, branch.then));
    if (branch.otherwise != null) {
      condition.fails().forEach(values -> add.accept(values, branch.otherwise));
    }
  }

  /** A whole register as an operand repeats the gate for each of its qubits. */
  private void apply(QasmParser.CallContext statement, Scope scope) {
    QasmParser.SubroutineContext subroutine = subroutines.get(statement.NAME().getText());
    if (subroutine != null) {
      call(subroutine, statement, scope);
      return;
    }
    GateCall call = GateCall.of(statement, defined, expressions, scope);
    List<int[]> operands = new ArrayList<>();
    int repeats = 1;
    for (QasmParser.OperandContext operand : call.operands()) {
      int[] members = qubits.resolve(operand, scope);
      if (members.length > 1 && repeats > 1 && members.length != repeats) {
        throw new IllegalArgumentException(
            "The registers of one gate have "
                + repeats
                + " and "
                + members.length
                + " qubits. Give registers of one size.");
      }
      repeats = Math.max(repeats, members.length);
      operands.add(members);
    }
    program.spend(repeats * call.cost());
    Origin origin = origin(statement);
    for (int repeat = 0; repeat < repeats; repeat++) {
      int[] targets = new int[operands.size()];
      for (int i = 0; i < targets.length; i++) {
        targets[i] = operands.get(i)[Math.min(repeat, operands.get(i).length - 1)];
      }
      call.addTo(program, scope, targets, origin);
    }
  }

  private void call(
      QasmParser.SubroutineContext subroutine, QasmParser.CallContext call, Scope scope) {
    List<QasmParser.ArgumentContext> arguments = subroutine.argument();
    if (call.sum().size() != arguments.size()
        || call.operands() != null
        || !call.modifier().isEmpty()) {
      throw new IllegalArgumentException(
          "The call does not fit the subroutine. Give its "
              + arguments.size()
              + " arguments in brackets, with no modifier.");
    }
    Scope inner = global.inner();
    for (int i = 0; i < arguments.size(); i++) {
      QasmParser.ArgumentContext argument = arguments.get(i);
      QasmParser.SumContext given = call.sum(i);
      QasmParser.AtomContext atom = given.product(0).signed(0).atom();
      if (argument.quantum == null) {
        inner.define(argument.NAME().getText(), expressions.typed(argument.type(), given, scope));
      } else if (argument.quantum.getText().equals("qubit")
          && atom != null
          && atom.operand() != null
          && atom.getText().equals(given.getText())) {
        inner.define(
            argument.NAME().getText(),
            new Scope.Register(true, qubits.resolve(atom.operand(), scope)));
      } else {
        throw new IllegalArgumentException(
            Checks.quote(given.getText())
                + " cannot stand for "
                + argument.NAME()
                + ". Pass numbers and qubits, as the subroutine declares them.");
      }
    }
    Limits.NESTING.check(++calls);
    carryOut(subroutine.body(), inner);
    calls--;
  }

  private int[] spent(int[] members) {
    program.spend(members.length);
    return members;
  }

  private static Origin origin(ParserRuleContext statement) {
    return new Origin("line", statement.getStart().getLine(), QasmSyntax.source(statement));
  }
}
