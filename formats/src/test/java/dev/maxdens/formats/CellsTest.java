package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.formats.table.Cells;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
  @Property(seed = "1", tries = 5000)
  void aDecimalIsReadAsJavaReadsIt(
      @ForAll @NumericChars @StringLength(min = 1, max = 18) String digits,
      @ForAll @IntRange(max = 20) int point,
      @ForAll boolean negative) {
    String text =
        (negative ? "-" : "")
            + (point > digits.length() ? digits : new StringBuilder(digits).insert(point, '.'));
    assertThat(Double.valueOf(Cells.parse(text))).isEqualTo(Double.valueOf(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "-,", "1.2.3", "1-2"})
  void signsAloneAreNoNumber(String cell) {
    assertThat(Cells.parse(cell)).isNaN();
  }
}
