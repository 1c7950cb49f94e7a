package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Beta;
import dev.maxdens.core.Interval;
import dev.maxdens.core.Probability;
import dev.maxdens.core.support.Folders;
import dev.maxdens.core.support.Require;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.PriorPlot;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code maxdens beta}. */
@Command(
    name = "beta",
    description = "Choose a Beta by its location and scale; update it with data; plot it.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class BetaCommand extends BaseCommand {
  static final class ScaleOption {
    @Option(names = "--variance", paramLabel = "V", description = "The variance, in (0, 0.25).")
    @Nullable Double variance;

    @Option(
        names = "--concentration",
        paramLabel = "A",
        showDefaultValue = CommandLine.Help.Visibility.NEVER,
        description = "The sum of the shapes.")
    double concentration;

    Scale get() {
      return variance != null ? Scale.variance(variance) : Scale.concentration(concentration);
    }
  }

  static final class Data {
    @Option(
        names = "--events",
        required = true,
        paramLabel = "K",
        showDefaultValue = CommandLine.Help.Visibility.NEVER,
        description = "Events seen; adds the posterior and its intervals.")
    long events;

    @Option(
        names = "--trials",
        required = true,
        paramLabel = "N",
        showDefaultValue = CommandLine.Help.Visibility.NEVER,
        description = "Trials made.")
    long trials;
  }

  @Option(
      names = "--location",
      required = true,
      split = ",",
      paramLabel = "C",
      description = "One or more locations in (0, 1).")
  double[] locations;

  @ArgGroup(multiplicity = "1")
  ScaleOption scale;

  @Option(names = "--method", paramLabel = "METHOD", description = "max-density, mean or median.")
  Method method = Method.MAX_DENSITY;

  @ArgGroup(exclusive = false)
  @Nullable Data data;

  @Option(names = "--mass", paramLabel = "P", description = "The mass of the posterior intervals.")
  double mass = 0.95;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the prior beside its mean-centred rival, as PNG.")
  @Nullable Path plot;

  @Override
  void run() throws IOException {
    Require.between("mass", mass, 0, 1);
    if (plot != null
        && (locations.length != 1 || !plot.toString().toLowerCase(Locale.ROOT).endsWith(".png"))) {
      throw new BadInputException("--plot takes a file name that ends in .png, and one location");
    }
    List<String> columns =
        new ArrayList<>(List.of("location", "a", "b", "mean", "sd", "q5", "median", "q95"));
    if (data != null) {
      columns.addAll(
          List.of(
              "posterior_a",
              "posterior_b",
              "posterior_mean",
              "equal_tailed_lower",
              "equal_tailed_upper",
              "highest_density_lower",
              "highest_density_upper"));
    }
    Table table = new Table(columns);
    for (double location : locations) {
      Probability c = Probability.of(Require.between("location", location, 0, 1));
      Beta beta = method.beta(c, scale.get());
      table.add(
          location,
          beta.a(),
          beta.b(),
          beta.mean(),
          Math.sqrt(beta.variance()),
          beta.quantile(0.05).value(),
          beta.quantile(0.5).value(),
          beta.quantile(0.95).value(),
          data == null ? List.of() : describe(beta.posterior(data.events, data.trials)));
      if (plot != null) {
        Folders.writable(Objects.requireNonNull(plot.toAbsolutePath().getParent()));
        PriorPlot.write(beta, c, plot);
      }
    }
    print(table, 6);
  }

  private List<Double> describe(Beta posterior) {
    Interval equalTailed = posterior.equalTailedInterval(mass);
    Interval highest = posterior.highestDensityInterval(mass);
    return List.of(
        posterior.a(),
        posterior.b(),
        posterior.mean(),
        equalTailed.lower(),
        equalTailed.upper(),
        highest.lower(),
        highest.upper());
  }
}
