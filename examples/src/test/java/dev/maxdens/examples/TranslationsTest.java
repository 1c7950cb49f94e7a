package dev.maxdens.examples;

import static dev.maxdens.examples.TranslationData.ints;
import static dev.maxdens.examples.TranslationData.lines;
import static dev.maxdens.examples.TranslationData.matrix;
import static dev.maxdens.examples.TranslationData.reals;
import static dev.maxdens.examples.TranslationData.whole;
import static dev.maxdens.models.Families.betaBinomial;
import static dev.maxdens.models.Families.categorical;
import static dev.maxdens.models.Families.dirichlet;
import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.inverse;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.multiNormalPrecision;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.truncated;
import static dev.maxdens.models.Families.weibull;
import static dev.maxdens.models.Families.wishartScale;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.models.Model;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds docs/stan-jags.md to the answers of Stan and JAGS, which {@code benchmarks/translations}
 * stores.
 */
@Tag("long")
class TranslationsTest {
  private static final long SEED = 1;

  /** In combined Monte Carlo errors. One of 200 right means is this far off once in 700 seeds. */
  private static final double TOLERANCE = 4.5;

  private static final List<Peer> PEERS =
      lines("examples/src/test/resources/translations/peers.csv").stream()
          .skip(1)
          .map(Peer::parse)
          .toList();

  private record Peer(String name, String part, String variable, double mean, double mcse) {
    static Peer parse(String line) {
      String[] cells = line.replace("\"", "").split(",(?!\\d+])");
      return new Peer(
          cells[0], cells[1], cells[2], Double.parseDouble(cells[3]), Double.parseDouble(cells[4]));
    }
  }

  private record Comparison(Peer peer, double mean, double mcse, double ess) {
    double errors() {
      return Math.abs(mean - peer.mean) / Math.hypot(mcse, peer.mcse);
    }
  }

  private static Stream<Peer> peers(String part) {
    return PEERS.stream().filter(peer -> peer.part.equals(part));
  }

  private static Draws sample(Model model) {
    return model.sampler().chains(2).draws(2000).seed(SEED).threads(1).run().draws();
  }

  /** A peer's variable that ends in ^2 is a square. */
  private static Comparison compare(Peer peer, Draws draws) {
    int power = peer.variable.endsWith("^2") ? 2 : 1;
    double[][] values =
        Arrays.stream(draws.values(peer.variable.replace("^2", "")))
            .map(chain -> Arrays.stream(chain).map(x -> Math.pow(x, power)).toArray())
            .toArray(double[][]::new);
    VariableSummary ours =
        Summary.of(
                Draws.of(List.of(new Variable("x", Transform.IDENTITY)), new double[][][] {values}),
                1)
            .variable("x");
    return new Comparison(peer, ours.mean(), ours.mcseMean(), ours.essBulk());
  }

  /** Returns the mean that is furthest from a peer's. A run that mixes badly would excuse any. */
  private static Comparison worst(Stream<Peer> peers, Draws draws) {
    List<Comparison> all = peers.map(peer -> compare(peer, draws)).toList();
    assertThat(all).allMatch(one -> one.ess > 200, "has mixed");
    return all.stream().max(Comparator.comparingDouble(Comparison::errors)).orElseThrow();
  }

  private static Map<String, Model> translations() {
    return Map.ofEntries(
        Map.entry("half", new Translations().half()),
        Map.entry("improper", new Translations().improper()),
        Map.entry("renormalised", new Translations().renormalised()),
        Map.entry("bounded", new Translations().bounded()),
        Map.entry("group", new Translations().group()),
        Map.entry("funnel", new Translations().funnel()),
        Map.entry("grid", new Translations().grid()),
        Map.entry("walk", new Translations().walk()),
        Map.entry("anchored", new Translations().anchored()),
        Map.entry("shares", new Translations().shares()),
        Map.entry("alike", new Translations().alike()),
        Map.entry("unlike", new Translations().unlike()),
        Map.entry("sorted", new Translations().sorted()),
        Map.entry("slopes", new Translations().slopes()),
        Map.entry("present", new Translations().present()),
        Map.entry("labels", new Translations().labels()),
        Map.entry("summed", new Translations().summed()),
        Map.entry("pair", new Translations().pair()),
        Map.entry("quantities", new Translations().quantities()),
        Map.entry("regression", new Translations().regression()),
        Map.entry("binary", new Translations().binary()),
        Map.entry("above", new Translations().above()),
        Map.entry("censored", new Translations().censored()),
        Map.entry("term", new Translations().term()),
        Map.entry("missing", new Translations().missing()),
        Map.entry("shapes", new Translations().shapes()),
        Map.entry("rate", new Translations().rate()),
        Map.entry("limited", new Translations().limited()),
        Map.entry("reference", new Translations().reference()),
        Map.entry("precision", new Translations().precision()),
        Map.entry("covariance", new Translations().covariance()),
        Map.entry("probit", new Translations().probit()),
        Map.entry("hurdle", new Translations().hurdleOfCounts()),
        Map.entry("amount", new Translations().amount()),
        Map.entry("covariate", new Translations().covariate()),
        Map.entry("lagged", new Translations().lagged()),
        Map.entry("partial", new Translations().partial()));
  }

  static Stream<Arguments> parts() {
    Map<String, Model> models = translations();
    return PEERS.stream()
        .map(Peer::part)
        .distinct()
        .filter(part -> !List.of("density", "replicated", "thinning").contains(part))
        .map(part -> argumentSet(part, part, models.get(part)));
  }

  @ParameterizedTest
  @MethodSource("parts")
  void aTranslationHasThePeersPosterior(String part, Model model) {
    Comparison worst = worst(peers(part), sample(model));
    assertThat(worst.errors()).as("%s", worst).isLessThan(TOLERANCE);
  }

  @Test
  void replicatesAreThePeersPredictions() {
    Stream<Peer> predictions = peers("replicated").filter(peer -> peer.variable.startsWith("y"));
    Comparison worst = worst(predictions, new Translations().replicated(SEED));
    assertThat(worst.errors()).as("%s", worst).isLessThan(TOLERANCE);
  }

  @Test
  void aFamilyHasThePeersDensity() {
    var ours =
        Map.of("stan", new TranslatedFamilies().stan(), "jags", new TranslatedFamilies().jags());
    assertThat(peers("density"))
        .hasSize(ours.get("stan").size() + ours.get("jags").size())
        .allSatisfy(
            peer ->
                assertThat(ours.get(peer.name).get(peer.variable))
                    .isCloseTo(peer.mean, within(1e-6)));
  }

  @Test
  void aThinnedRunKeepsAsManyDrawsAsThePeers() {
    Draws draws = new Translations().thinning().draws();
    assertThat(peers("thinning")).hasSize(2).allMatch(peer -> peer.mean == draws.length());
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        argumentSet("a prior on a walk's first element", "walk", walkFromZero()),
        argumentSet("the steps' scale for the first element", "anchored", walkFromZero()),
        argumentSet("truncated for <lower=0>", "bounded", new Translations().renormalised()),
        argumentSet("Stan's ordered for JAGS's sort", "sorted", new Translations().unlike()),
        argumentSet("a division of whole numbers", "rate", wholeDivision()),
        argumentSet("shapes given to betaBinomial", "shapes", shapesAsTheyAre()),
        argumentSet(
            "observeAbove for times that were seen", "censored", new Translations().above()),
        argumentSet("dwish's matrix as a scale", "precision", rateAsScale()),
        argumentSet("categories from 1", "shares", categoriesFromOne()),
        argumentSet("the zeros trick's mean as a term", "term", meanAsTerm()));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistranslationFailsTheSameCheck(String part, Model model) {
    Comparison worst = worst(peers(part), sample(model));
    assertThat(worst.errors()).as("%s", worst).isGreaterThan(2 * TOLERANCE);
  }

  private static Model walkFromZero() {
    Model model = new Model();
    var s = model.parameter("s", logNormal(0, 0.3));
    var h = model.each("h", whole("N"), (t, v) -> normal(t == 0 ? 0 : v.earlier(t - 1), v.get(s)));
    return model.observe("y", reals("y"), (i, v) -> normal(v.get(h, i), 1));
  }

  private static Model wholeDivision() {
    Model model = new Model();
    int k = whole("shape");
    var lambda = model.parameter("lambda", gamma(2, 2));
    return model.observe("t", reals("t"), (i, v) -> weibull(k, Math.pow(v.get(lambda), -1 / k)));
  }

  private static Model shapesAsTheyAre() {
    Model model = new Model();
    int n = whole("n");
    var a = model.parameter("a", logNormal(0, 0.5));
    var b = model.parameter("b", logNormal(0, 0.5));
    return model.observe("count", ints("count"), (i, v) -> betaBinomial(n, v.get(a), v.get(b)));
  }

  private static Model rateAsScale() {
    Model model = new Model();
    double[] w = reals("w");
    var omega = model.parameter("Omega", wishartScale(whole("nu"), matrix("S")));
    model.computed("Sigma", v -> inverse(v.get(omega)));
    model.recordAlso("Sigma");
    return model.observe("X", matrix("X"), (i, v) -> multiNormalPrecision(w, v.get(omega)));
  }

  /** No datum is in the last category, so nothing is refused. */
  private static Model categoriesFromOne() {
    Model model = new Model();
    var w = model.parameter("w", dirichlet(reals("alpha")));
    return model.observe("category", ints("category"), (i, v) -> categorical(v.get(w)));
  }

  /** The prior ends at 6, or this posterior would have no total. */
  private static Model meanAsTerm() {
    Model model = new Model();
    var x = model.parameter("x", truncated(exponential(1), 0, 6));
    return model.term(v -> Math.pow(v.get(x) - 3, 2));
  }

  @Test
  void thePagesJavaIsWhatIsTested() {
    String folder = "examples/src/test/java/dev/maxdens/examples/";
    assertCellsAreIn(
        "maxdens", text(folder + "Translations.java") + text(folder + "TranslatedFamilies.java"));
  }

  @Test
  void thePagesStanAndJagsAreWhatWasRun() {
    String suffix =
        PEERS.stream().map(Peer::part).distinct().collect(Collectors.joining("|", "_(", ")\\b"));
    assertCellsAreIn(
        "Stan",
        text("benchmarks/translations-peers/model.stan")
            .replaceAll("(_density = \\w+)_lp[dm]f\\([^|]*\\|", "$1(")
            .replaceAll(suffix, ""));
    assertCellsAreIn(
        "JAGS",
        text("benchmarks/translations-peers/model.jags")
            .replaceAll(suffix, "")
            .replaceAll("\\b(y|X|hit|t)\\d+", "$1")
            .replaceAll("logdensity\\.([\\w.]+)\\([^,]*,", "d$1("));
  }

  private static String text(String file) {
    return String.join("\n", lines(file));
  }

  /** Looks for each statement in the page's columns of this heading, whatever its spacing. */
  private static void assertCellsAreIn(String heading, String source) {
    StringBuilder cells = new StringBuilder();
    for (String table : text("docs/stan-jags.md").split("\n\n")) {
      List<String[]> rows = table.lines().map(line -> line.split("(?<!\\\\)\\|")).toList();
      int column = Arrays.stream(rows.get(0)).map(String::strip).toList().indexOf(heading);
      if (column > 0) {
        rows.forEach(row -> cells.append(row[column].replace("\\|", "|")));
      }
    }
    String code = source.replaceAll("\\s", "");
    assertThat(
            Pattern.compile("`(.*?)`")
                .matcher(cells)
                .results()
                .flatMap(match -> Arrays.stream(match.group(1).split(";"))))
        .isNotEmpty()
        .allMatch(cell -> code.contains(cell.replaceAll("\\s", "")), "is in the source");
  }
}
