package dev.maxdens.formats;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The blemishes that people leave in tables. In the tables written here, " / " ends a line. */
class BlemishesTest {
  private static final Path INPUTS = DialectsTest.INPUTS.resolve("blemishes");

  @TempDir Path folder;

  private Path file(String nameOrLines) throws IOException {
    return nameOrLines.contains(" / ")
        ? Files.writeString(folder.resolve("table.csv"), nameOrLines.replace(" / ", "\n") + "\n")
        : INPUTS.resolve(nameOrLines);
  }

  private DataTable read(String nameOrLines, DataLayout layout) throws IOException {
    return DataTable.read(file(nameOrLines), layout);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          unnamed-last.csv => dose => 0.5 1.5 2
          id,y,, / 1,0.5,ok,x / 2,1.5,, => y => 0.5 1.5
          clinic,y, / A,0.5,12 / B,1.5,7 => y => 0.5 1.5
          g,y, / A,0.5, / B,1.5,late / C,2, => y => 0.5 1.5 2
          "y" "g" / "1" 0.5 "a" / "3" 1.5 "b" => y => 0.5 1.5
          y\tg / 1\t0.5\ta / 2\t1.5\tb => y => 0.5 1.5
          y\tz / Mazda RX4\t21\t6 / Valiant\t18.1\t6 => y => 21 18.1
          id\ty / 1\tp7\t0.5 / 2\tp9\t1.5 => y => 0.5 1.5
          y wool tension / 1 26 A L / 2 30 A M / 3 54 B L / 4 25 B M => y => 26 30 54 25
          y / 1.125 / 10 / 2.375 => y => 1.125 10 2.375
          g,y / poor,3 / fair,5 / average,4 / good,9 => y => 3 5 4 9
          a,b,c,y / 100,20,300,1 / 200,80,900,3 / 150,50,600,2 => y => 1 3 2
          two-cell-title.csv => dose => 0.5 1.5
          Trial 12,draft / y,z / 0.5,12 / 1.5,7 => y => 0.5 1.5
          Trial,draft,, / g,h,k,y / a,b,c,0.5 / d,e,f,1.5 => y => 0.5 1.5
          error-value.csv => ratio => 0.5 NaN 0.25
          y;g / #WERT!;a / #ДЕЛ/0!;a / #Н/Д;a / #¡VALOR!;a / #I/T;a / Err:502;a / 1,5;a => y => NaN NaN NaN NaN NaN NaN 1.5
          y,z / 1,2 / 3,5 / , / , => y => 1 3
          y / 1 / "" / 3 => y => 1 NaN 3
          y,note / 1,"two / lines, with a comma" / 2,"say ""no""\" => y => 1 2
          g,y / a,1 / # a remark, in passing / b,2 => y => 1 2
          g,y / "#8", / b,2 => y => NaN 2
          x y note / 1 10 ok / 2 20 => y => 10 20
          x y / 1 "" / 2 20 => y => NaN 20
          y;z / 1,234;0,5 / 2,345;1 => y => 1.234 2.345
          y\tz / 1,234\t0,5 / 2,345\t0,25 => y => 1.234 2.345
          y,z / 1.200,4 / 2.345,5 => y => 1.2 2.345
          y\tz / 1.5\t4,5 / 1.200\t2 => y => 1.5 1.2
          g,y / a,1 / b,2 / c,3 => y => 1 2 3
          g,y / A,12 / B,7 / C,19 => y => 12 7 19
          x,y / 1,10 / 2,20 / 3,30 => y => 10 20 30
          g,y / a,5 / b,3 / c,2 / d,10 => y => 5 3 2 10
          g,y,note / a,1,ok / b,2,ok / c,3,total loss => y => 1 2 3
          firm,y / Shell,12 / BP,7 / Total,30 => y => 12 7 30
          x,y / 100,10 / 200,30 / 150,20 => y => 10 30 20
          """)
  void isReadAsItWasMeant(String table, String column, String expected) throws IOException {
    assertThat(read(table, new DataLayout()).numbersOrNaN(column))
        .containsExactly(numbers(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          wide-rows.txt => depth => 2 => put such a cell in quotes
          clinic,y / A,0.5,ok / B,1.5,ok => y => 2 => rowNames(true) or (false)
          id\ty / 1\t0.5\tok / 2\t1.5\tok => y => 2 => rowNames(true) or (false)
          y,z, / Mazda,21,6 / Valiant,18.1,6 => y => 2 => rowNames(true) or (false)
          open-quote.csv => length => 3 => never closed
          y,note / 1,"12 inch / 2,none / 3,"14 inch => y => 2 => look like rows
          y,note / 1,"12 inch / 2,"14 inch / 3,none => y => 2 => look like rows
          thousands-dots.csv => einwohner => 2 => decimalMark(
          thousands-commas.tsv => people => 2 => decimalMark(
          y\tz / 1.200\t4.5 / 640\t2.5 => y => 2 => decimalMark(
          y;z / 1.234;0,5 / 18.765;0,25 => y => 2 => decimalMark(
          y,z / "1,200.50",1 / 640,2 => y => 2 => decimalMark(
          hash-row.csv => mass => 3 => comments(false)
          g,y,z / a,1,2 / #b,, / c,3,5 => y => 3 => comments(false)
          missing-row.csv => rain => 4 => emptyRows(true)
          y / 1 /  / 3 / 5 => y => 3 => emptyRows(true)
          empty-between-spaces.txt => y => 3 => write NA
          g,y / a,1 / b,2 / Source: the census, => y => 4 => footnote
          g,y / a,1 / b,2 / 2 rows selected => y => 4 => footnote
          y,g / 12,a / 7," / 30," => y => 3 => look like rows
          g,y / a,12 / ",7 / ",30 => y => 3 => look like rows
          dose\ty / 10\t12\t5 / 20\t7\t9 => y => 2 => rowNames(
          site\th\ty / A\twood\t12\t5 / B\tfen\t7\t9 => y => 2 => rowNames(
          y / 1,5 / 2,7 / 3,2 => y => 2 => holds the separator
          x,y,z / Aaron,L.,5.7,7.9,7 / Alex,J.,6.8,8.9,8 => y => 2 => holds the separator
          g;y / A;1.200,50 / B;640,25 => y => 2 => decimalMark(
          g,y,note / A,12,x / #8 red,7 / C,30,z => y => 3 => comments(
          g,y / A,12 / #8,7,note / C,30 => y => 3 => comments(
          y / 12 / ##### / 30 => y => 3 => comments(
          g y / A 12 / # 8 7 / C 30 => y => 3 => comments(
          r,g,y / N,a,120 / N,b,75 / N,All,195 / S,a,301 / S,b,44 / S,c,1 / S,d,1 / S,e,1 / S,All,348 => y => 4 => the total
          g,x,y / World,529,1810 / Chad,121,1003 / Peru,75,300 / Fiji,333,507 => y => 2 => the total
          x,y / 1.1,12 / 2.7,7 / 3.3,30 / 2.36666666666667,16.3333333333333 => y => 5 => the mean
          g,y / A,33 / B,33 / C,33 / Total,100 => y => 5 => the total
          subtotals.csv => cases => 4 => keepTotals()
          g,y / a,12 / b,7 / c,30 / Total,49 / Mean,16.33 => y => 5 => the total
          g,y / a,12 / b,7 / c,30 / Average,16.3 => y => 5 => the mean
          g,y / a,12 / b,7 / c,30 / ,49 => y => 5 => the total
          g,y / a,12 / b,7 / c,30 / Cyfanswm,49 => y => 5 => the total
          x,y / 3.5,12 / 1.25,7 / 2,30 / 6.75,49 => y => 5 => the total
          g,y / Total,49 / a,12 / b,7 / c,30 => y => 2 => the total
          g,h,y / n,a,12 / n,b,7 / n,,19 / s,a,1 / s,b,2 / s,c,8 / s,d,8 / s,e,2 / s,f,4 => y => 4 => the total
          """)
  void isRefusedWithItsLineAndARemedy(String table, String column, int line, String remedy) {
    assertThatThrownBy(() -> read(table, new DataLayout()).numbersOrNaN(column))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line " + line + ",", remedy);
  }

  @Test
  void eachOptionSettlesItsDoubt() throws IOException {
    String unnamed = "x,y / a,0.5,7 / b,1.5,9";
    assertThat(read(unnamed, new DataLayout().rowNames(true)).numbers("y")).containsExactly(7, 9);
    assertThat(read(unnamed, new DataLayout().rowNames(false)).numbers("y"))
        .containsExactly(0.5, 1.5);
    assertThat(read("thousands-dots.csv", new DataLayout().decimalMark(',')).numbers("einwohner"))
        .containsExactly(1200, 640, 18000);
    assertThat(
            read("thousands-commas.tsv", new DataLayout().decimalMark('.')).wholeNumbers("people"))
        .containsExactly(1200, 640, 18000);
    assertThat(read("hash-row.csv", new DataLayout().comments(false)).labels("bird"))
        .containsExactly("#8", "R7", "R9");
    assertThat(read("hash-row.csv", new DataLayout().comments(true)).rows()).isEqualTo(2);
    assertThat(read("missing-row.csv", new DataLayout().emptyRows(true)).numbersOrNaN("rain"))
        .containsExactly(2.5, NaN, NaN, 4);
    assertThat(read("missing-row.csv", new DataLayout().emptyRows(false)).rows()).isEqualTo(3);
    assertThat(read("subtotals.csv", new DataLayout().keepTotals()).rows()).isEqualTo(7);
    assertThat(read("missing-label.csv", new DataLayout().missing()).labels("group"))
        .containsExactly("N/A", "NULL", "a", "b");
    assertThat(read("y / 1 / -999", new DataLayout().missing("-999")).numbersOrNaN("y"))
        .containsExactly(1, NaN);
    assertThat(read("a,b / g,h / c,d", new DataLayout().headerLine(2)).labels("h"))
        .containsExactly("d");
    assertThat(
            read("ward no / North 1 / South 2", new DataLayout().separator(',')).labels("ward no"))
        .containsExactly("North 1", "South 2");
  }

  @Test
  void aMissingLabelIsNoGroup() throws IOException {
    assertThatThrownBy(() -> read("missing-label.csv", new DataLayout()).groups("group"))
        .hasMessageContainingAll("line 3,", "\"N/A\" has no label", "missing()");
    for (String gap : List.of("NULL", "nan", "#WERT!", "?", "-")) {
      assertThatThrownBy(() -> read("y,g / 1,a / 2," + gap, new DataLayout()).groups("g"))
          .hasMessageContaining("has no label");
    }
    assertThat(read("g / Na / + / - / None / North Bay", new DataLayout()).labels("g")).hasSize(5);
  }

  @Test
  void labelsKeepTheirSpelling() throws IOException {
    String longLabel = "é".repeat(20_000);
    assertThat(
            read("g,y / 007,1 / 7,5 / 1E3,2 / 7.0,4 / " + longLabel + ",9", new DataLayout())
                .labels("g"))
        .containsExactly("007", "1E3", "7", "7.0", longLabel);
  }

  @Test
  void anUnnamedLastColumnRenamesNoSignature() {
    Catalogue clean = Catalogue.readSignatures(INPUTS.resolve("sigs.csv"));
    Catalogue read = Catalogue.readSignatures(INPUTS.resolve("sigs-unnamed-last.csv"));
    assertThat(read.names()).containsExactly("SBS1", "SBS2");
    assertThat(read.values("SBS2")).isEqualTo(clean.values("SBS2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "counts-total.csv",
        "counts-index.csv",
        "X,Type,p1,p2 / 3,A[C>A]A,60,12 / 1,A[C>G]A,21,9 / 4,A[C>T]G,14,31 / 2,A[T>A]A,15,48",
        "Type,index,p1,p2,Total / A[C>A]A,0,60,12,75 / A[C>G]A,1,21,9,30 / A[C>T]G,2,14,31,47 / A[T>A]A,3,15,48,69",
        "Type,both,p1,p2 / A[C>A]A,72,60,12 / A[C>G]A,30,21,9 / A[C>T]G,45,14,31 / A[T>A]A,63,15,48",
        "X,Type,p1,p2,Mean / 1,A[C>A]A,60,12,36 / 2,A[C>G]A,21,9,15 / 3,A[C>T]G,14,31,22.5 / 4,A[T>A]A,15,48,31.5",
        "Unnamed: 0,code,A[C>A]A,A[C>G]A,A[C>T]G,A[T>A]A / 0,p1,60,21,14,15 / 1,p2,12,9,31,48 / 2,Summe,72,30,45,63"
      })
  void aTotalOrAnIndexIsNoTumour(String table) throws IOException {
    Catalogue counts =
        Catalogue.readCounts(file(table), Catalogue.readSignatures(INPUTS.resolve("sigs.csv")));
    assertThat(counts.names()).containsExactly("p1", "p2");
    assertThat(counts.values("p2")).containsExactly(12, 9, 31, 48);
    assertThat(counts.notes()).anyMatch(note -> note.matches(".*(left out|numbers the rows).*"));
  }

  @Test
  void aTumourThatEqualsAnotherIsKept() throws IOException {
    Path file =
        file(
            "Type,a,none,b / A[C>A]A,60,0,60 / A[C>G]A,21,0,21 / A[C>T]G,14,0,14 / A[T>A]A,15,0,15");
    assertThat(
            Catalogue.readCounts(file, Catalogue.readSignatures(INPUTS.resolve("sigs.csv")))
                .names())
        .containsExactly("a", "none", "b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mu,nu, / 1,0.5,ok / 2,1.5,ok / 3,4,late",
        "Unnamed: 0,mu,nu / 0,1,0.5 / 1,2,1.5 / 2,3,4"
      })
  void drawsKeepTheirNames(String table) throws IOException {
    DrawFiles read = DrawFiles.read(List.of(file(table)));
    assertThat(read.draws().variables()).hasSize(2);
    assertThat(read.draws().values("nu")[0]).containsExactly(0.5, 1.5, 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",mu / 1,0.5 / 2,1.7 / 3,4 / mean,2.07",
        "mu,nu / 0.51,3.2 / 1.7,1.1 / 4.3,0.4 / 6.51,4.7",
        "mu,note / 0.5,\"odd / 1.5,ok / 4,ok",
        "mu;nu / 1.200;0,5 / 640;0,25"
      })
  void drawsInDoubtAreRefused(String table) {
    assertThatThrownBy(() -> DrawFiles.read(List.of(file(table))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(", line ");
  }
}
