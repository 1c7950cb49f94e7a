package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTableTest {
  @TempDir Path folder;

  private DataTable read(String text, Charset charset) throws IOException {
    return DataTable.read(Files.writeString(folder.resolve("data.csv"), text, charset));
  }

  private DataTable read(String text) throws IOException {
    return read(text, StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "site,dose,cases\nNürnberg,,3\nBern,0.25,12\nNürnberg,-1.5,0\n",
        "\ufeffsite;dose;cases\r\nNürnberg;;3\r\nBern;0,25;12\r\nNürnberg;-1,5;0\r\n;;\r\n",
        "\"site\" \"dose\" \"cases\"\n\"1\" \"Nürnberg\" NA 3\n\"2\" \"Bern\" 0.25 12\n\"3\" \"Nürnberg\" -1.5 0\n",
        "Trial of May\n\n# exported\nsite\tdose\tcases\n Nürnberg \t#N/A\t3.0\nBern\t2.5E-01\t12\nNu\u0308rnberg\t\u22121.5\t0"
      })
  void readsATableAsPeopleSaveIt(String text) throws IOException {
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      DataTable table = read(text, charset);
      assertThat(table.columns()).containsExactly("site", "dose", "cases");
      assertThat(table.labels("site")).containsExactly("Bern", "Nürnberg");
      assertThat(table.groups("site")).containsExactly(1, 0, 1);
      assertThat(table.numbersOrNaN("dose")).containsExactly(Double.NaN, 0.25, -1.5);
      assertThat(table.wholeNumbers("cases")).containsExactly(3, 12, 0);
    }
  }

  @Test
  void losesNoRowThatHasNoNumber() throws IOException {
    DataTable table = read("site,arm,y\na,b,\nc,d,\ne,f,TRUE\ng,h,2\n");
    assertThat(table.numbersOrNaN("y")).containsExactly(Double.NaN, Double.NaN, 1, 2);
    assertThat(table.matrixOrNaN("y")[1]).containsExactly(Double.NaN);
  }

  @Test
  void aNumberAsALabelKeepsItsSpelling() throws IOException {
    Random random = new Random(1);
    Set<String> cells =
        new HashSet<>(
            List.of("-0", "-0.0", "007", "+5", "1E3", "5.", ".5", "12345678901234567891"));
    for (int i = 0; i < 5000; i++) {
      BigDecimal exact =
          new BigDecimal(random.nextGaussian() * Math.pow(10, random.nextInt(-12, 12)));
      // C, R and Python round a tie to the even digit.
      int decimals = random.nextInt(20);
      cells.add(exact.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString());
      BigDecimal rounded = exact.round(new MathContext(decimals + 1, RoundingMode.HALF_EVEN));
      cells.add(String.format(Locale.ROOT, "%." + decimals + "e", rounded));
    }
    DataTable table = read("x\n" + String.join("\n", cells));
    assertThat(table.labels("x")).hasSameSizeAs(cells).allMatch(cells::contains);
    assertThat(table.numbers("x"))
        .isEqualTo(cells.stream().mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void ordersNumberedGroupsByValue() throws IOException {
    DataTable table = read("g,x\n10,1\n9,2\n10,3\n");
    assertThat(table.groups("g")).containsExactly(1, 0, 1);
    assertThat(table.matrix("X", "g")).isDeepEqualTo(new double[][] {{1, 10}, {2, 9}, {3, 10}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2.5 | line 3, column 2 (n): \"2.5\" is not a whole number",
        "many | line 3, column 2 (n): \"many\" is not a number",
        "NA | line 3, column 2 (n): \"NA\" has no number",
        "#DIV/0! | line 3, column 2 (n): \"#DIV/0!\" has no number",
        "Inf | line 3, column 2 (n): \"Inf\" is not a finite number",
        "1,000 | thousands separator",
        "1.000 | thousands separator",
        "3000000000 | is too large"
      })
  void namesABadCell(String cell, String message) throws IOException {
    DataTable table = read("site\tn\na\t1\nb\t" + cell + "\n");
    assertThatThrownBy(() -> table.wholeNumbers("n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesWhatElseIsWrong() throws IOException {
    DataTable table = read("site,n,n\na,1,2\n,3,4\n");
    assertThatThrownBy(() -> table.groups("site"))
        .hasMessageContaining("line 3, column 1 (site): the empty cell has no label");
    assertThatThrownBy(() -> table.numbers("n")).hasMessageContaining("a second column is named");
    assertThatThrownBy(() -> table.numbers("m")).hasMessageContaining("there are site, n, n");
    assertThatThrownBy(() -> read("site,n\na,1\nb,2\nTotal,3\n"))
        .hasMessageContaining("line 4, column 2 (n): this is the total");
    assertThatThrownBy(() -> read("site,n\na,1\n#2,5\n"))
        .hasMessageContaining("line 3")
        .hasMessageContaining("looks like a row");
  }
}
