package dev.maxdens.experiments;

import dev.maxdens.core.support.Seeds;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Channels;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Panel;
import dev.maxdens.plots.figure.Spectrum;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import dev.maxdens.proposals.priors.Signature;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How evenly each method controls the cosine error from the signatures of a catalogue. */
final class SignatureStudy implements Study {
  private static final int DRAWS = 500;
  private static final double[] CONCENTRATIONS = Grids.geometric(5000, 20, 16);
  private static final double[] KAPPAS = Grids.geometric(0.003, 0.18, 16);
  private static final double REPORTED_ERROR = 0.1;

  /** The mean cosine errors of a catalogue's signatures at one scale. */
  record Spread(double scale, double average, double lowerQuartile, double upperQuartile) {}

  @Override
  public int steps() {
    return CONCENTRATIONS.length + KAPPAS.length;
  }

  @Override
  public void run(StudySettings settings) throws IOException {
    Catalogue catalogue =
        settings.signatures() == null
            ? SimulatedCatalogue.of(settings.seed())
            : settings.signatures();
    String source = settings.signatures() == null ? "Simulated signatures, not real ones. " : "";
    spectra(catalogue, source, settings.output());
    Table table = Table.of("method", "scale", "average", "q25", "q75");
    Table reported = Table.of("method", "scale", "average", "q25", "q75");
    Figure figure =
        new Figure(
                "Mean cosine error across " + catalogue.names().size() + " signatures", 1, 640, 440)
            .note(
                source
                    + "Quartiles across signatures of the mean error from the signature itself, as α (mean) or κ (max-density) varies. A narrow band is good control.");
    Panel panel =
        figure.panel(
            "",
            Axis.linear("average over signatures").range(0, 0.2),
            Axis.linear("mean cosine error").range(0, 0.35));
    for (Method method : List.of(Method.MAX_DENSITY, Method.MEAN)) {
      List<Spread> spreads = spreads(catalogue, method, settings);
      spreads.forEach(spread -> add(table, method, spread));
      add(reported, method, at(spreads, REPORTED_ERROR));
      double[] averages = spreads.stream().mapToDouble(Spread::average).toArray();
      panel.line(
          figure.key(method + ", 75th percentile", Output.ink(method)),
          averages,
          spreads.stream().mapToDouble(Spread::upperQuartile).toArray());
      panel.line(
          figure.key(method + ", 25th percentile", Output.ink(method).dashed(1)),
          averages,
          spreads.stream().mapToDouble(Spread::lowerQuartile).toArray());
    }
    settings.output().write("cosine-error", table, figure);
    settings.output().write("cosine-error-at-0.1", reported);
  }

  private static void add(Table table, Method method, Spread spread) {
    table.add(
        method.toString(),
        spread.scale(),
        spread.average(),
        spread.lowerQuartile(),
        spread.upperQuartile());
  }

  static List<Spread> spreads(Catalogue catalogue, Method method, StudySettings settings) {
    double[] scales = method == Method.MEAN ? CONCENTRATIONS : KAPPAS;
    return settings.steps(
        scales.length,
        s -> {
          Scale scale =
              method == Method.MEAN ? Scale.concentration(scales[s]) : Scale.cosineError(scales[s]);
          double[] errors =
              catalogue.names().stream()
                  .mapToDouble(
                      name -> {
                        Signature signature = new Signature(catalogue.values(name));
                        return signature.meanCosineError(
                            signature.dirichlet(method, scale),
                            DRAWS,
                            Seeds.generator(settings.seed(), name, s));
                      })
                  .toArray();
          return new Spread(
              scales[s],
              Grids.mean(errors),
              Grids.quantile(errors, 0.25),
              Grids.quantile(errors, 0.75));
        });
  }

  /** Interpolates, in logs, to where the average error is {@code average}; NaN beyond the grid. */
  static Spread at(List<Spread> spreads, double average) {
    for (int s = 1; s < spreads.size(); s++) {
      Spread low = spreads.get(s - 1);
      Spread high = spreads.get(s);
      if (low.average() <= average && average <= high.average()) {
        double t = Math.log(average / low.average()) / Math.log(high.average() / low.average());
        DoubleBinaryOperator between = (from, to) -> from * Math.pow(to / from, t);
        return new Spread(
            between.applyAsDouble(low.scale(), high.scale()),
            average,
            between.applyAsDouble(low.lowerQuartile(), high.lowerQuartile()),
            between.applyAsDouble(low.upperQuartile(), high.upperQuartile()));
      }
    }
    return new Spread(Double.NaN, average, Double.NaN, Double.NaN);
  }

  /** The paper's three examples, or failing those the first three. */
  private static void spectra(Catalogue catalogue, String source, Output output)
      throws IOException {
    Table table = Table.of("signature", "channel", "probability");
    Figure figure = new Figure("Example signatures", 1, Spectrum.WIDTH, 250).note(source);
    for (String name :
        Stream.concat(
                Stream.of("SBS26", "SBS3", "SBS7a").filter(catalogue.names()::contains),
                catalogue.names().stream())
            .distinct()
            .limit(3)
            .toList()) {
      double[] values = catalogue.values(name);
      IntStream.range(0, values.length)
          .forEach(m -> table.add(name, catalogue.channels().get(m), values[m]));
      Spectrum.draw(
          figure,
          name,
          Channels.standard(catalogue.channels()),
          values,
          Axis.linear("probability").fromZero());
    }
    output.write("spectra", table, figure);
  }
}
