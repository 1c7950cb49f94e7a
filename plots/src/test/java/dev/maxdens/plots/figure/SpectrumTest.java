package dev.maxdens.plots.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpectrumTest {
  private static List<ChannelStyle> styles(String labels) {
    return Arrays.stream(labels.split(" ")).map(ChannelStyle::of).toList();
  }

  @Test
  void indelsStandInTheFieldsOrderWithAColourForEachClass() {
    List<ChannelStyle> styles =
        styles("1:Del:T:0 1:Ins:C:0 2:Del:M:1 2:Del:R:1 2:Del:R:0 2:Ins:R:0 5:Del:R:5 1:Del:C:5");
    assertThat(Spectrum.places(styles))
        .extracting(place -> place.get(0))
        .containsExactly(7, 0, 1, 4, 3, 6, 5, 2);
    assertThat(styles.stream().map(style -> style.group().rgb()).distinct()).hasSize(7);
  }

  @Test
  void theStrandsOfAChannelShareItsPlaceAndItsColour() {
    List<ChannelStyle> styles = styles("T:A[T>G]A T:C[C>A]A U:A[T>G]A U:C[C>A]A");
    assertThat(Spectrum.places(styles)).containsExactly(List.of(1, 3), List.of(0, 2));
    assertThat(styles.get(3))
        .isEqualTo(new ChannelStyle(ChannelStyle.of("T[C>A]T").group(), "CCA", "U"));
  }

  @Test
  void doubletsAreGroupedAndOtherLabelsKeepTheirOrder() {
    assertThat(ChannelStyle.of("CC>TT").group().name()).isEqualTo("CC>NN");
    assertThat(Spectrum.places(styles("z T:x a")))
        .containsExactly(List.of(0), List.of(1), List.of(2));
  }

  /** No font has a character that Unicode leaves unassigned. */
  @Test
  void aCharacterWithoutAFontIsShownByItsCodeAndWarnedOf() {
    String name = "t" + Character.toString(0x2FFFD);
    assertThat(Pen.legible(name)).isEqualTo("t<2FFFD>");
    assertThat(Figure.fontWarning(List.of("plain", name)).orElseThrow())
        .contains("Install Noto Sans")
        .doesNotContain("plain");
    assertThat(Figure.fontWarning(List.of("plain"))).isEmpty();
  }
}
