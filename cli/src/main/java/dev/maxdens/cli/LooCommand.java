package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Text;
import dev.maxdens.diagnostics.Loo;
import dev.maxdens.formats.DrawFiles;
import dev.maxdens.formats.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maxdens loo}. */
@Command(
    name = "loo",
    description =
        "Estimate how well a model predicts, by leave-one-out from any sampler's log_lik; or compare models.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class LooCommand extends BaseCommand {
  private static final List<String> COLUMNS = List.of("model", "elpd_loo", "se_elpd_loo", "p_loo");

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The files of one model's draws, each with one chain or several.")
  List<Path> files;

  @Option(
      names = "--compare",
      paramLabel = "FILE...",
      parameterConsumer = FilesOfOneModel.class,
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "The files of another model of the same data. Repeat it for each model.")
  List<List<Path>> rivals = new ArrayList<>();

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The array that holds each observation's log likelihood.")
  String variable = "log_lik";

  @Option(names = "--pointwise", description = "Print each observation's elpd and Pareto k.")
  boolean pointwise;

  @Mixin DrawInput input = new DrawInput();

  /** Takes the arguments up to the next option. */
  static final class FilesOfOneModel implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      List<Path> own = new ArrayList<>();
      while (!arguments.isEmpty() && !arguments.peek().startsWith("-")) {
        own.add(Path.of(arguments.pop()));
      }
      if (own.isEmpty()) {
        throw new CommandLine.ParameterException(
            command.commandLine(), "Missing required parameter for option '--compare'");
      }
      option.<List<List<Path>>>getValue().add(own);
    }
  }

  @Override
  void run() throws IOException {
    Map<String, Loo> models = new LinkedHashMap<>();
    for (List<Path> own : Stream.concat(Stream.of(files), rivals.stream()).toList()) {
      if (models.put(own.get(0).toString(), estimate(own)) != null) {
        throw new BadInputException(own.get(0) + " is named for two models");
      }
    }
    Loo.Comparison comparison = models.size() == 1 ? null : Loo.compare(models);
    Table table = pointwise ? pointwise(models) : totals(models, comparison);
    print(
        table,
        (row, column) ->
            Text.digits((Double) table.rows().get(row).get(column), pointwise ? 0.1 : 1));
    (comparison == null ? models.values().iterator().next().warnings() : comparison.warnings())
        .forEach(this::warn);
  }

  private Loo estimate(List<Path> own) {
    DrawFiles read = input.read(own);
    List<String> names =
        read.draws().variables().stream()
            .map(Variable::name)
            .filter(name -> Variable.arrayOf(name).equals(variable))
            .toList();
    if (names.isEmpty()) {
      throw new BadInputException(
          own.get(0)
              + " has no array named "
              + variable
              + "; record each observation's log likelihood, or give the array's name with --variable");
    }
    Draws draws = input.afterBurnIn(read, read.draws().select(inOrderOfIndex(names)), this);
    draws =
        draws.renamed(
            draws.variables().stream()
                .map(element -> "log_lik" + element.name().substring(variable.length()))
                .toList());
    return read.areFromMarkovChains()
        ? Loo.of(draws)
        : Loo.of(draws, DoubleStream.generate(() -> 1).limit(names.size()).toArray());
  }

  /** Programs order their columns differently, and a comparison pairs the observations by place. */
  private static String[] inOrderOfIndex(List<String> names) {
    Pattern number = Pattern.compile("\\d+");
    Map<String, String> byKey = new TreeMap<>();
    for (String name : names) {
      String padded = number.matcher(name).replaceAll(found -> Text.format("%20s", found.group()));
      byKey.put(padded, name);
    }
    return byKey.values().toArray(String[]::new);
  }

  private static Table totals(Map<String, Loo> models, Loo.@Nullable Comparison comparison) {
    List<String> columns = new ArrayList<>(COLUMNS);
    columns.add("max_pareto_k");
    columns.addAll(comparison == null ? List.of() : List.of("elpd_diff", "se_diff", "weight"));
    Table table = new Table(columns);
    for (String name : comparison == null ? models.keySet() : comparison.models()) {
      Loo loo = Objects.requireNonNull(models.get(name));
      table.add(
          name,
          loo.elpd(),
          loo.elpdError(),
          loo.effectiveParameters(),
          Arrays.stream(loo.paretoK()).max().orElseThrow(),
          comparison == null
              ? List.of()
              : List.of(
                  comparison.difference(name),
                  comparison.differenceError(name),
                  comparison.weight(name)));
    }
    return table;
  }

  private static Table pointwise(Map<String, Loo> models) {
    Table table = Table.of("model", "observation", "elpd_loo", "pareto_k", "r_eff");
    models.forEach(
        (name, loo) -> {
          List<String> observations = loo.observations();
          double[] elpd = loo.pointwiseElpd();
          double[] k = loo.paretoK();
          double[] efficiencies = loo.relativeEfficiencies();
          for (int i = 0; i < k.length; i++) {
            table.add(name, observations.get(i), elpd[i], k[i], efficiencies[i]);
          }
        });
    return table;
  }
}
