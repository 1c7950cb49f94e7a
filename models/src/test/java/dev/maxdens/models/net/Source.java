package dev.maxdens.models.net;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints a model as Java statements, which compile under {@link #IMPORTS}. */
final class Source {
  static final String IMPORTS =
      """
      import static dev.maxdens.models.Families.*;
      import dev.maxdens.core.*;
      import dev.maxdens.models.*;
      import org.apache.commons.statistics.distribution.*;
      """;

  private Source() {}

  /** Returns the model with the data of one replicate; or its blocks, if that cannot be drawn. */
  static String of(RandomModel model, int replicate) {
    StringBuilder text = new StringBuilder("Model model = new Model();\n");
    try {
      Replicate drawn = Replicate.of(model, replicate);
      for (Declaration d : model.blocks()) {
        text.append(d.form() == Declaration.Form.GAPS ? withGaps(d, drawn) : block(d));
      }
      for (Declaration d : model.observations()) {
        text.append(
            "model.observe(\"%s\", %s, (i, v) -> %s);\n"
                .formatted(d.name(), array(drawn.data(d)), d.family().text()));
      }
    } catch (RuntimeException e) {
      model.withoutData().blocks().forEach(block -> text.append(block(block)));
      model
          .observations()
          .forEach(d -> text.append("// No data could be drawn from " + d.family().text() + "\n"));
    }
    return text.toString();
  }

  private static String withGaps(Declaration d, Replicate drawn) {
    double[][] rows = drawn.withGaps(d);
    String data = d.isTable() ? array(rows) : "new double[] " + literal(rows[0]);
    return "var %1$s = model.observeOrImpute(\"%1$s\", %2$s, (i, v) -> %3$s);\n"
        .formatted(d.name(), data.replace("NaN", "Double.NaN"), d.family().text());
  }

  private static String block(Declaration d) {
    String call =
        switch (d.form()) {
          case ARRAY, SLOPES ->
              "each(\"%1$s\", %2$d, " + (d.family().reads().isEmpty() ? "" : "(i, v) -> ");
          case ANCHORED -> "each(\"%1$s\", %2$d, (i, v) -> ";
          case ORDERED ->
              "ordered(\"%1$s\", %2$d, " + (d.family().reads().isEmpty() ? "" : "v -> ");
          default -> "parameter(\"%1$s\", " + (d.family().reads().isEmpty() ? "" : "v -> ");
        };
    String predictor =
        d.form() == Declaration.Form.SLOPES
            ? "var %1$sPredictor = Predictor.of("
                + array(LargeGenerator.design(d.size()))
                + ", %1$s);\n"
            : "";
    return ("var %1$s = model." + call + "%3$s);\n" + predictor)
        .formatted(d.name(), d.size(), d.family().text());
  }

  private static String array(Object[] data) {
    String type =
        data[0] instanceof Double
            ? "double"
            : data[0] instanceof Integer ? "int" : data[0].getClass().getSimpleName();
    return Arrays.stream(data)
        .map(Source::literal)
        .collect(Collectors.joining(", ", "new " + type + "[] {", "}"));
  }

  private static String literal(Object datum) {
    if (datum instanceof Probability p) {
      return "Probability.ofLogit(" + p.logit() + ")";
    } else if (datum instanceof Simplex shares) {
      return Arrays.toString(shares.logs()).replace("[", "Simplex.ofLogs(").replace(']', ')');
    } else if (datum instanceof int[] counts) {
      return Arrays.toString(counts).replace('[', '{').replace(']', '}');
    } else if (datum instanceof double[] numbers) {
      return Arrays.toString(numbers).replace('[', '{').replace(']', '}');
    } else if (datum instanceof double[][] matrix) {
      return Arrays.deepToString(matrix).replace('[', '{').replace(']', '}');
    }
    return datum.toString();
  }
}
