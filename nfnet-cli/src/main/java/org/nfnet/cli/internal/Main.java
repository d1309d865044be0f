package org.nfnet.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ResourceBundle;
import org.nfnet.cli.internal.common.Shutdown;
import org.nfnet.cli.internal.query.EntropyCommand;
import org.nfnet.cli.internal.query.ExpectCommand;
import org.nfnet.cli.internal.query.GroundCommand;
import org.nfnet.cli.internal.query.ProbCommand;
import org.nfnet.cli.internal.query.QuenchCommand;
import org.nfnet.cli.internal.query.SampleCommand;
import org.nfnet.cli.internal.query.TableCommand;
import org.nfnet.cli.internal.setup.BackendsCommand;
import org.nfnet.cli.internal.setup.ConvertCommand;
import org.nfnet.cli.internal.setup.NewCommand;
import org.nfnet.cli.internal.train.TrainCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point, with the commands below it. */
@Command(
    name = "nfnet",
    description = "Simulates free-fermion (matchgate) quantum circuits exactly.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("prob", ProbCommand.class);
    COMMANDS.put("table", TableCommand.class);
    COMMANDS.put("sample", SampleCommand.class);
    COMMANDS.put("expect", ExpectCommand.class);
    COMMANDS.put("entropy", EntropyCommand.class);
    COMMANDS.put("ground", GroundCommand.class);
    COMMANDS.put("quench", QuenchCommand.class);
    COMMANDS.put("train", TrainCommand.class);
    COMMANDS.put("new", NewCommand.class);
    COMMANDS.put("convert", ConvertCommand.class);
    COMMANDS.put("backends", BackendsCommand.class);
    COMMANDS.put("help", CommandLine.HelpCommand.class);
  }

  private Main() {}

  public static void main(String[] arguments) {
    Shutdown.install();
    System.setProperty("java.awt.headless", "true");
    // Converters and closures that no option uses take a tenth of a small job's time to look up.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time).*");
    System.setProperty("picocli.disable.closures", "true");
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)));
    System.exit(
        run(arguments, out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true)));
  }

  /** Runs one command and returns its exit status. */
  public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    // Building only the command that is named saves a tenth of a second.
    boolean named =
        arguments.length > 0 && COMMANDS.containsKey(arguments[0]) && !arguments[0].equals("help");
    COMMANDS.forEach(
        (name, command) -> {
          if (!named || name.equals(arguments[0])) {
            line.addSubcommand(name, command);
          }
        });
    line.setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setEndOfOptionsDelimiter("\0") // "--" is the input of two qubits in the state |-⟩.
        .setParameterExceptionHandler((e, ignored) -> Failures.reportUsage(e, err))
        .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, err));
    int status;
    try {
      status = line.execute(arguments.length == 0 ? new String[] {"help"} : arguments);
    } catch (Error e) {
      status = Failures.report(e, err);
    }
    return out.checkError() && status == 0
        ? Failures.report(new IOException("standard output is closed or full"), err)
        : status;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "nfnet " + ResourceBundle.getBundle("org.nfnet.cli.internal.build").getString("version")
      };
    }
  }
}
