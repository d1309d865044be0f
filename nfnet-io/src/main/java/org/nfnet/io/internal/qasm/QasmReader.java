package org.nfnet.io.internal.qasm;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.compiler.internal.qubit.GateDefinition;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.Program;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.io.internal.qasm.syntax.QasmParser;
import org.nfnet.io.internal.text.Places;

/** Carries out the statements of an OpenQASM file, collecting its steps. */
public final class QasmReader {
  private static final Pattern LIBRARIES =
      Pattern.compile("(qelib1|stdgates|hqslib1(_dev)?|braket_gates)\\.(inc|qasm)");
  private static final Pattern ACTING_PRAGMA =
      Pattern.compile("#?pragma\\s+braket\\s+(noise|unitary)\\b.*");

  /** So many values of bits in conditions take the room of one step. */
  private static final double ENTRIES_PER_STEP = 4;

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

  /**
   * How many cases the enclosing conditions have together; each carries out the statement again.
   */
  private double repeats = 1;

  private QasmReader(Map<String, Double> inputs, Program program) {
    unused = new HashMap<>(inputs);
    this.program = program;
  }

  /** Reads a file whose inputs have these values. */
  public static QubitCircuit read(QasmText text, Map<String, Double> inputs, Program program) {
    QasmReader reader = new QasmReader(inputs, program);
    text.forEachStatement(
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
    } else if (statement instanceof QasmParser.StoredCallContext stored) {
      call(
          stored.call(),
          scope,
          stored.target != null
              ? bits.resolve(stored.target, scope)
              : bits.declare(stored.NAME().getText(), stored.designator(), scope));
    } else if (statement instanceof QasmParser.RestrictionContext restriction) {
      restrict(restriction);
    } else if (statement instanceof QasmParser.ResultContext) {
      throw new IllegalArgumentException(
          "This return is not the last statement of a subroutine, which is not supported. Move it"
              + " there.");
    } else if (statement instanceof QasmParser.ResetContext reset) {
      for (QasmParser.OperandContext operand : reset.operands().operand()) {
        Arrays.stream(spent(qubits.resolve(operand, scope)))
            .forEach(qubit -> program.reset(qubit, QasmSyntax.origin(reset)));
      }
    } else if (statement instanceof QasmParser.BranchContext branch) {
      branch(branch, scope);
    } else if (statement instanceof QasmParser.LoopContext loop) {
      for (int value : spent(expressions.members(loop.range(), loop.set(), scope, end -> end))) {
        Scope inner = scope.inner();
        inner.define(
            loop.variable.getText(),
            loop.type() == null
                ? Value.whole(value)
                : NumberType.of(loop.type(), expressions, scope).hold(Value.of(value)));
        carryOut(loop.body(), inner);
      }
    } else if (statement instanceof QasmParser.BoxContext box) {
      carryOut(box.body(), scope.inner());
    } else if (statement instanceof QasmParser.UnsupportedContext
        || (statement instanceof QasmParser.PragmaContext
            && ACTING_PRAGMA.matcher(statement.getText()).matches())) {
      throw new IllegalArgumentException(
          Checks.quote(statement.getText()) + " is not supported. " + QasmSyntax.SUPPORTED);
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

  private void restrict(QasmParser.RestrictionContext remark) {
    String text = remark.getText();
    int qubit =
        Expressions.literal(text.substring(text.indexOf('[') + 1, text.indexOf(']')))
            .min(BigInteger.valueOf(Integer.MAX_VALUE))
            .intValue();
    Checks.qubit(qubit, qubits.size());
    if (remark.STARTS_AS_ZERO() != null) {
      program.needsZero(qubit);
    } else {
      program.lacksLastPhase(qubit);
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
    NumberType type = NumberType.of(parameter.type(), expressions, global);
    if (number == null
        || !Limits.isAngle(number)
        || (type.isWhole() && number != Math.rint(number))) {
      throw new IllegalArgumentException(
          "The input "
              + Checks.quote(name)
              + " has no value of its type. Bind it by name, as in --parameter "
              + name
              + "=1.");
    }
    return type.hold(type.isWhole() ? Value.of(number) : program.input(name, number));
  }

  private void measure(QasmParser.MeasurementContext measurement, Scope scope) {
    int[] source = spent(qubits.resolve(measurement.source, scope));
    int[] target =
        measurement.NAME() != null
            ? bits.declare(measurement.NAME().getText(), measurement.designator(), scope)
            : measurement.target != null ? bits.resolve(measurement.target, scope) : null;
    measure(source, target, QasmSyntax.origin(measurement));
  }

  private void measure(int[] source, int @Nullable [] target, Origin origin) {
    if (target != null && target.length != source.length) {
      throw new IllegalArgumentException(
          "The measurement has "
              + source.length
              + " qubits and another number of bits. Give one bit for each qubit.");
    }
    IntStream.range(0, source.length)
        .forEach(
            i -> program.measure(source[i], target == null ? QubitStep.NO_BIT : target[i], origin));
  }

  private void branch(QasmParser.BranchContext branch, Scope scope) {
    Condition condition =
        branch.comparison().stream()
            .map(comparison -> Condition.of(comparison, bits, expressions, scope, repeats))
            .reduce(Condition.TRUE, Condition::and);
    inEachCase(condition.holds(), branch.then, scope, QasmSyntax.origin(branch));
    if (branch.otherwise != null) {
      inEachCase(condition.fails(), branch.otherwise, scope, QasmSyntax.origin(branch));
    }
  }

  private void inEachCase(
      List<Map<Integer, Boolean>> cases, QasmParser.BodyContext body, Scope scope, Origin origin) {
    double outer = repeats;
    repeats *= cases.size();
    program.spend(Condition.entries(cases) / ENTRIES_PER_STEP);
    for (Map<Integer, Boolean> values : cases) {
      if (values.isEmpty()) {
        carryOut(body, scope.inner());
      } else {
        program.when(values, () -> carryOut(body, scope.inner()), origin);
      }
    }
    repeats = outer;
  }

  /** A whole register as an operand repeats the gate for each of its qubits. */
  private void apply(QasmParser.CallContext statement, Scope scope) {
    String name = statement.NAME().getText();
    if (subroutines.containsKey(name)) {
      call(statement, scope, null);
      return;
    }
    if (name.matches("break|continue|end") && !defined.containsKey(name)) {
      throw new IllegalArgumentException(
          "The jump " + Checks.quote(name) + " is not supported. " + QasmSyntax.SUPPORTED);
    }
    if (name.matches("angle|bool|duration|stretch") && !defined.containsKey(name)) {
      throw new IllegalArgumentException(
          "This is a classical variable with no value, which is not supported. "
              + QasmSyntax.SUPPORTED);
    }
    GateCall call = GateCall.of(statement, defined, expressions, scope);
    List<int[]> operands = new ArrayList<>();
    int width = 1;
    for (QasmParser.OperandContext operand : call.operands()) {
      int[] members = qubits.resolve(operand, scope);
      if (members.length > 1 && width > 1 && members.length != width) {
        throw new IllegalArgumentException(
            "The registers of one gate have "
                + width
                + " and "
                + members.length
                + " qubits. Give registers of one size.");
      }
      width = Math.max(width, members.length);
      operands.add(members);
    }
    program.spend(width * call.cost());
    for (int place = 0; place < width; place++) {
      int[] targets = new int[operands.size()];
      for (int i = 0; i < targets.length; i++) {
        targets[i] = operands.get(i)[Math.min(place, operands.get(i).length - 1)];
      }
      call.addTo(program, scope, targets);
    }
  }

  /** Calls a subroutine, and stores the bits that it returns if there is a target. */
  private void call(QasmParser.CallContext call, Scope scope, int @Nullable [] target) {
    QasmParser.SubroutineContext subroutine = subroutines.get(call.NAME().getText());
    if (subroutine == null) {
      throw new IllegalArgumentException(
          "This is an assignment to a classical variable, which is not supported. Bits can take a"
              + " measurement, or what a subroutine returns.");
    }
    Scope inner = bind(subroutine, call, scope);
    List<QasmParser.StatementContext> body = subroutine.body().statement();
    QasmParser.ResultContext result =
        !body.isEmpty() && body.get(body.size() - 1) instanceof QasmParser.ResultContext last
            ? last
            : null;
    Runnable work =
        () ->
            body.subList(0, body.size() - (result == null ? 0 : 1))
                .forEach(statement -> carryOut(statement, inner));
    Limits.NESTING.check(++calls);
    if (result != null && result.measured != null) {
      work.run();
      measure(spent(qubits.resolve(result.operand(), inner)), target, QasmSyntax.origin(result));
    } else if (target == null) {
      work.run();
    } else {
      // Bits cannot be copied, so the register that is returned lies in the target from the start.
      inner
          .lent()
          .put(
              result == null || result.operand() == null ? "" : result.operand().getText(), target);
      program.reuse(target, work);
      if (!inner.lent().isEmpty()) {
        throw new IllegalArgumentException(
            "The subroutine's result is not read. End it by returning a measurement, or a whole"
                + " register of its own that is as long as the target.");
      }
    }
    calls--;
  }

  /** The scope in which a subroutine's arguments have their values. */
  private Scope bind(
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
    return inner;
  }

  private int[] spent(int[] members) {
    program.spend(members.length);
    return members;
  }
}
