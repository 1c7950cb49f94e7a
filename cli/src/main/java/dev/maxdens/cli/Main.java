package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Folders;
import dev.maxdens.core.support.Text;
import dev.maxdens.proposals.Method;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code maxdens} command: exit code 0 on success, 2 for bad input, and 1 otherwise. */
@Command(
    name = "maxdens",
    description =
        "MCMC, priors and simulation for probabilities and probability vectors, by the maximum-density method.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    showDefaultValues = true,
    sortOptions = false,
    subcommands = {
      BenchmarkCommand.class,
      BetaCommand.class,
      DirichletCommand.class,
      DiagnoseCommand.class,
      LooCommand.class,
      FitCommand.class,
      JoinCommand.class,
      ExtractCommand.class,
      SimulateCommand.class,
      PaperCommand.class
    })
public final class Main {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  /** Runs a command, and exits. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setTrimQuotes(true)
            .registerConverter(Method.class, name -> choice(name, Method.values()))
            .setParameterExceptionHandler(
                (e, unused) ->
                    fail(
                        err,
                        BAD_INPUT,
                        String.valueOf(e.getMessage()).replaceFirst("^Error: ", "")
                            + " (see "
                            + e.getCommandLine().getCommandSpec().qualifiedName()
                            + " --help)"))
            .setExecutionExceptionHandler((e, command, parsed) -> explain(e, err));
    try {
      int code = commands.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
      return out.checkError() ? fail(err, FAILURE, "cannot write to standard output") : code;
    } catch (OutOfMemoryError e) {
      return fail(err, FAILURE, "out of memory; use fewer --threads, or raise Java's -Xmx");
    }
  }

  private static <T> T choice(String name, T[] choices) {
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new CommandLine.TypeConversionException(
                    "expected one of " + Arrays.toString(choices) + " but was '" + name + "'"));
  }

  /** Anything but bad input or a failing disk is a bug, and keeps its stack trace. */
  private static int explain(Exception failure, PrintWriter err) throws Exception {
    if (failure instanceof BadInputException) {
      return fail(err, BAD_INPUT, String.valueOf(failure.getMessage()));
    }
    Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    if (cause instanceof IOException ofFile) {
      return fail(err, FAILURE, Folders.explain(ofFile));
    }
    throw failure;
  }

  private static int fail(PrintWriter err, int code, String cause) {
    err.println("maxdens: " + Text.oneLine(cause));
    err.flush();
    return code;
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8), true);
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "maxdens "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
