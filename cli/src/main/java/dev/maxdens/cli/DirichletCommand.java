package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Table;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import dev.maxdens.proposals.priors.Signature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code maxdens dirichlet}. */
@Command(name = "dirichlet", description = "Choose a Dirichlet by its location and scale.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class DirichletCommand extends BaseCommand {
  static final class LocationOption {
    @Option(
        names = "--location",
        split = ",",
        paramLabel = "C",
        description = "The components, which sum to 1.")
    double[] components;

    @Option(
        names = "--table",
        paramLabel = "FILE",
        description = "A table of named locations, such as signatures.")
    @Nullable Path table;
  }

  static final class ScaleOption {
    @Option(names = "--concentration", paramLabel = "A", description = "The sum of the shapes.")
    @Nullable Double concentration;

    @Option(
        names = "--cosine-error",
        paramLabel = "K",
        description = "The mean cosine error from the mean, in the paper's Taylor form.")
    @Nullable Double cosineError;

    @Option(
        names = "--kl-from-uniform",
        paramLabel = "D",
        showDefaultValue = CommandLine.Help.Visibility.NEVER,
        description = "KL(Dirichlet || uniform), in nats.")
    double divergence;

    Scale get() {
      return concentration != null
          ? Scale.concentration(concentration)
          : cosineError != null ? Scale.cosineError(cosineError) : Scale.klFromUniform(divergence);
    }
  }

  @ArgGroup(multiplicity = "1")
  LocationOption location;

  @ArgGroup(multiplicity = "1")
  ScaleOption scale;

  @Option(names = "--method", paramLabel = "METHOD", description = "max-density or mean.")
  Method method = Method.MAX_DENSITY;

  @Override
  void run() throws IOException {
    Scale wanted = scale.get();
    Catalogue catalogue =
        location.table != null
            ? readSignatures(location.table, List.of())
            : typed(location.components);
    Table table = Table.of("name", "component", "a");
    List<String> zeros = new ArrayList<>();
    for (String name : catalogue.names()) {
      double[] values = catalogue.values(name);
      Signature signature = new Signature(values);
      double[] shapes;
      try {
        shapes = signature.dirichlet(method, wanted).shapes();
      } catch (BadInputException e) {
        throw location.table == null ? e : new BadInputException(name + ": " + e.getMessage(), e);
      }
      int[] support = signature.support();
      IntStream.range(0, shapes.length)
          .forEach(i -> table.add(name, catalogue.channels().get(support[i]), shapes[i]));
      if (support.length < values.length) {
        zeros.add(
            name
                + ": left out components that are exactly 0: "
                + Text.some(
                    IntStream.range(0, values.length)
                        .filter(m -> values[m] == 0)
                        .mapToObj(catalogue.channels()::get)
                        .toList())
                + ".");
      }
    }
    print(table, 6);
    zeros.forEach(this::warn);
  }

  private static Catalogue typed(double[] components) {
    for (int i = 0; i < components.length; i++) {
      Require.within("component " + (i + 1) + " of the location", components[i], 0, 1);
    }
    return Catalogue.of(
        IntStream.rangeClosed(1, components.length).mapToObj(Integer::toString).toList(),
        List.of("location"),
        new double[][] {components});
  }
}
