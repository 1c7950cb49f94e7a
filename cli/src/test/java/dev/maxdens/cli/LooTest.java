package dev.maxdens.cli;

import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.studentT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.formats.DrawWriter;
import dev.maxdens.models.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LooTest {
  private static final String IN_R =
      """
      files <- commandArgs(trailingOnly = TRUE)
      fits <- lapply(files, function(file) {
        table <- read.csv(file)
        values <- array(as.matrix(table[-(1:3)]), c(nrow(table) / 4, 4, ncol(table) - 3))
        suppressWarnings(loo::loo(values, r_eff = loo::relative_eff(exp(values))))
      })
      show <- function(x) cat(sprintf("%.15g", x), "\\n")
      for (fit in fits) show(c(fit$estimates["elpd_loo", ], fit$estimates["p_loo", 1], fit$diagnostics$pareto_k))
      points <- sapply(fits, function(fit) fit$pointwise[, "elpd_loo"])
      show(apply(points - points[, which.max(colSums(points))], 2, function(d) sqrt(length(d)) * sd(d)))
      show(loo::stacking_weights(points, optim_control = list(reltol = 1e-14)))
      """;

  @TempDir Path folder;

  /** Writes the draws of a regression of data with an outlier and two levels of noise. */
  private Path fit(String name, double degrees, double slopeSd) throws IOException {
    double[] y = Variates.normals(40, Seeds.generator(1, "data", 0));
    Arrays.setAll(y, i -> i == 39 ? 9 : 0.02 * i + (i % 2 == 0 ? 0.3 : 1.5) * y[i]);
    Model model = new Model();
    var slope = model.parameter("slope", normal(0, slopeSd));
    var sd = model.parameter("sd", halfNormal(3));
    model.observe("y", y, (i, v) -> studentT(degrees, v.get(slope) * i, v.get(sd)));
    Path file = folder.resolve(name + ".csv");
    DrawWriter.of(DrawWriter.Format.TIDY)
        .write(model.logLikelihood(model.sampler().run().draws()), file);
    return file;
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  @Tag("long")
  void itAgreesWithTheRPackage() throws IOException, InterruptedException {
    List<Path> files = List.of(fit("normal", 1e6, 1), fit("cauchy", 1, 1), fit("flat", 3, 1e-3));
    List<String> expected = Peers.r("loo", IN_R, files.toArray()).lines().toList();
    List<Map<String, String>> compared =
        Invocation.succeeding(
                "loo --format csv",
                files.get(0),
                "--compare",
                files.get(1),
                "--compare",
                files.get(2))
            .rows();
    for (int m = 0; m < files.size(); m++) {
      String name = files.get(m).toString();
      Map<String, String> row =
          compared.stream().filter(one -> one.get("model").equals(name)).findFirst().orElseThrow();
      DoubleStream totals =
          Stream.of("elpd_loo", "se_elpd_loo", "p_loo")
              .mapToDouble(column -> Invocation.number(row, column));
      DoubleStream shapes =
          Invocation.succeeding("loo --pointwise --format csv", name).rows().stream()
              .mapToDouble(one -> Invocation.number(one, "pareto_k"));
      assertThat(DoubleStream.concat(totals, shapes).toArray())
          .containsExactly(numbers(expected.get(m)), within(1e-6));
      assertThat(Invocation.number(row, "se_diff"))
          .isCloseTo(numbers(expected.get(3))[m], within(1e-6));
      assertThat(Invocation.number(row, "weight"))
          .isCloseTo(numbers(expected.get(4))[m], within(1e-3));
    }
  }

  @Test
  void itNamesTheOutlierAndReadsAnArrayOfAnotherName() throws IOException {
    Path file = fit("normal", 1e6, 1);
    Invocation plain = Invocation.succeeding("loo --format csv", file);
    assertThat(plain.err()).contains("Pareto k is above 0.7", "log_lik[40] (");

    Files.writeString(file, Files.readString(file).replace("log_lik", "ll"));
    Invocation.of("loo", file).assertRefused("has no array named log_lik");
    assertThat(Invocation.succeeding("loo --format csv --variable ll", file).out())
        .isEqualTo(plain.out());
  }

  @Test
  void modelsOfOtherDataAreRefused() throws IOException {
    Path file = fit("normal", 1e6, 1);
    Path fewer = folder.resolve("fewer.csv");
    Files.writeString(fewer, Files.readString(file).replace("log_lik[40]", "other"));
    Invocation.of("loo --quiet", file, "--compare", fewer).assertRefused("has 39");
    Invocation.of("loo --quiet", file, "--compare").assertRefused("--compare");
  }
}
