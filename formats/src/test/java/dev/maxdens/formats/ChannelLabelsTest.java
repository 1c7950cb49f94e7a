package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.formats.table.Channels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts are joined to signatures by what their labels mean. */
class ChannelLabelsTest {
  private static final List<String> BASES = List.of("A", "C", "G", "T");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "dbs-two-columns,,41 22 17",
    "strand-three-columns,,41 17 22",
    "indel-four-columns,,41 22 17",
    "label-styles,,41 22 17",
    "label-styles,-dbs,41 22 17",
    "label-styles,-msk,41 22 17",
    "samples-in-rows,,41 22 17",
    "collapse-to-96,,50 27 20",
    "tiny-negative,,41 22 17"
  })
  void eachLayoutIsReadRightly(String name, String style, String first) {
    Path inputs = DialectsTest.INPUTS.resolve(name);
    Catalogue signatures =
        Catalogue.readSignatures(
            inputs.resolve("-dbs".equals(style) ? "sigs-dbs.csv" : "sigs.csv"));
    Catalogue counts =
        Catalogue.readCounts(
            inputs.resolve("counts" + Objects.toString(style, "") + ".csv"), signatures);
    assertThat(counts.names()).containsExactly("t1", "t2");
    assertThat(counts.values("t1"))
        .containsExactly(
            Arrays.stream(first.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertThat(counts.notes().toString().contains("summed")).isEqualTo(name.startsWith("collapse"));
    assertThat(signatures.names())
        .allMatch(
            signature -> Arrays.stream(signatures.values(signature)).allMatch(value -> value >= 0));
  }

  private static Catalogue flat(List<String> channels) {
    return Catalogue.of(
        channels,
        List.of("flat"),
        new double[][] {channels.stream().mapToDouble(any -> 1.0 / channels.size()).toArray()});
  }

  /** Gives each label of channel m the count m, in reverse order, and expects them summed. */
  private void assertJoined(List<String> channels, Function<String, List<String>> labels)
      throws IOException {
    List<String> rows = new ArrayList<>();
    for (int m = channels.size() - 1; m >= 0; m--) {
      for (String label : labels.apply(channels.get(m))) {
        rows.add(label + "," + m + ",1");
      }
    }
    int columns = rows.get(0).split(",").length - 2;
    rows.add(
        0,
        IntStream.range(0, columns).mapToObj(c -> "part" + c + ",").collect(Collectors.joining())
            + "x,y");
    Catalogue counts =
        Catalogue.readCounts(Files.write(folder.resolve("counts.csv"), rows), flat(channels));
    int each = (rows.size() - 1) / channels.size();
    assertThat(counts.values("x"))
        .containsExactly(IntStream.range(0, channels.size()).mapToDouble(m -> m * each).toArray());
  }

  /** In a style, $1 to $4 are the left neighbour, the old base, the new and the right neighbour. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "$1$2$3$4",
        "$1$2$4$3",
        "$2>$3@$1$2$4",
        "$2_$3.$1$2$4",
        "$2$3 $1.$4",
        "$1$2$4>$3",
        "$1$2$4,$2>$3",
        "T:$1$2$4>$1$3$4|U:$1$2$4>$1$3$4",
        "$0-transcribed|$0-untranscribed",
        "T,$2>$3,$1$2$4|U,$2>$3,$1$2$4|N,$2>$3,$1$2$4",
        "$2>$3,T,$1$2$4|$2>$3,B,$1$2$4",
        "A$0A|A$0C|G$0T",
        "T:C$0G|U:C$0G",
        "$2>$3,A$1$2$4T|$2>$3,C$1$2$4T"
      })
  void allSubstitutionsInAnyStyle(String styles) throws IOException {
    assertJoined(
        Channels.SBS96,
        channel -> List.of(channel.replaceAll("(.)\\[(.)>(.)](.)", styles).split("\\|")));
  }

  @Test
  void bothStrandsOfASubstitutionAreOne() throws IOException {
    Map<String, String> other = Map.of("A[C>A]G", "C[G>T]T", "AC>CA", "GT>TG");
    assertJoined(
        List.copyOf(new TreeSet<>(other.keySet())),
        channel -> List.of(channel, other.get(channel)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"$1$2", "$1_$2", "$1,$2", "T:$0|U:$0|Q:$0", "A[$0]C|T[$0]T"})
  void doubletsInAnyStyle(String styles) throws IOException {
    List<String> doublets = new ArrayList<>();
    for (String from : List.of("AC", "CC", "TT")) {
      BASES.forEach(first -> BASES.forEach(second -> doublets.add(from + ">" + first + second)));
    }
    doublets.removeIf(
        label -> label.charAt(0) == label.charAt(3) || label.charAt(1) == label.charAt(4));
    assertJoined(
        doublets, channel -> List.of(channel.replaceAll("(..)>(..)", styles).split("\\|")));
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ":", "_", "R's dots", "MuSiCal", "MutationalPatterns", "strands"})
  void indelsInAnyStyle(String style) throws IOException {
    List<String> indels = new ArrayList<>();
    for (String kind :
        List.of(
            "1:Del:C:", "1:Del:T:", "1:Ins:T:", "2:Del:R:", "5:Del:R:", "3:Ins:R:", "5:Del:M:")) {
      IntStream.rangeClosed(kind.contains("M") ? 1 : 0, 5)
          .forEach(count -> indels.add(kind + count));
    }
    assertJoined(
        indels,
        channel ->
            style.equals("strands")
                ? List.of("T:" + channel, "U:" + channel)
                : List.of(indel(channel.split(":"), style)));
  }

  private static String indel(String[] parts, String style) {
    boolean repeatLost = parts[1].equals("Del") && !parts[2].equals("M");
    String size = parts[0].replace("5", "5+");
    int count = Integer.parseInt(parts[3]);
    String last = count + (repeatLost && style.startsWith("Mu") ? 1 : 0) + (count == 5 ? "+" : "");
    if (style.equals("MutationalPatterns")) {
      return (size.equals("1") ? parts[2] : size + "bp")
          + (parts[1].equals("Del") ? "_deletion_" : "_insertion_")
          + (parts[2].equals("M") ? "with_microhomology_" : "")
          + last;
    }
    String label =
        String.join(
            style.length() > 1 ? "." : style,
            parts[1].toUpperCase(Locale.ROOT),
            parts[2].replace("R", "repeats").replace("M", "MH"),
            size,
            last);
    return style.equals("R's dots") ? label.replace('+', '.') : label;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,first kind,second kind/tumour,1,2|\"first kind\" is not a channel",
        "id,A[C>A]A,C[C>A]N/tumour,1,2|\"C[C>A]N\" is not a channel",
        "id,x/A[C>A]G,1/A[C>G]A,2/T:A[C>A]G,3|T:A[C>A]G is a part of A[C>A]G",
        "id,x/ACAG,1/ACGA,2|ACAG may be A[C>A]G or A[C>G]A"
      })
  void whatCannotBePlacedIsNamed(String text, String message) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("counts.csv"), text.replace('/', '\n').replace("A[C>A]A", "A[C>A]G"));
    assertThatThrownBy(() -> Catalogue.readCounts(file, flat(List.of("A[C>A]G", "A[C>G]A"))))
        .hasMessageContaining(message);
  }
}
