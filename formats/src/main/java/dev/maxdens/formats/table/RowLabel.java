package dev.maxdens.formats.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a row's label says of whether the row sums up others. Each kind has the chance of an
 * accident below which a match of its numbers is taken for a total, or for a mean. Not API.
 */
public enum RowLabel {
  /** It has a word for a total, so any match will do. */
  TOTAL(1, 0.02),
  /** It has a word for a mean. */
  MEAN(0.02, 1),
  /** It is missing, where most rows have one, or it is a word such as All. */
  ABSENT(0.2, 0.02),
  /** It is unlike the others, and may be a word for a total that is not listed here. */
  UNUSUAL(0.02, 1e-4),
  /** It says nothing, so only a striking match will do. */
  ORDINARY(1e-3, 1e-6);

  private static final Set<String> TOTALS =
      words(
          "total totals subtotal subtotals sum sums totale totali totaal totalt totaux summe summen"
              + " zwischensumme gesamtsumme gesamt insgesamt ergebnis gesamtergebnis somme somma suma"
              + " soma summa razem ogółem celkem součet spolu ukupno skupaj összesen összeg yhteensä"
              + " kokku kopā viso toplam jumlah tổng σύνολο итого итог всего сумма всього разом общо"
              + " المجموع 合計 合计 總計 总计 総計 小計 小计 計 합계 총계 소계 σ");

  private static final Set<String> MEANS =
      words(
          "mean means average averages avg mittelwert durchschnitt moyenne media média promedio"
              + " gemiddelde średnia průměr átlag keskiarvo medelvärde ortalama среднее 平均 平均值 평균");

  /** These often head a total, but are ordinary words too, so they must be the whole label. */
  private static final Set<String> WHOLES = words("all overall alle tous ensemble todos tutti");

  final double limitForSums;
  final double limitForMeans;

  RowLabel(double limitForSums, double limitForMeans) {
    this.limitForSums = limitForSums;
    this.limitForMeans = limitForMeans;
  }

  private static Set<String> words(String words) {
    return Set.of(words.split(" "));
  }

  /** Returns {@link #TOTAL} or {@link #MEAN} if {@code text} has such a word, else ORDINARY. */
  public static RowLabel byWords(String text) {
    for (int from = 0, to = 0; from < text.length(); from = ++to) {
      while (to < text.length() && Character.isLetter(text.charAt(to))) {
        to++;
      }
      RowLabel label = to == from ? ORDINARY : byWord(text.substring(from, to));
      if (label != ORDINARY) {
        return label;
      }
    }
    return ORDINARY;
  }

  private static RowLabel byWord(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return TOTALS.contains(lower) ? TOTAL : MEANS.contains(lower) ? MEAN : ORDINARY;
  }

  /** Whether a row so labelled may be a subtotal, anywhere in the table. */
  boolean endsGroup() {
    return this == TOTAL || this == MEAN || this == ABSENT;
  }

  /** Reads the labels of a table's rows. */
  static final class Reader {
    /** A column that says which row is which, and what its labels are usually like. */
    private record Usual(int column, boolean filled, boolean hasDigit, int length) {
      static Usual of(Sample sample, int column) {
        int[] lengths = sample.cells(column).mapToInt(String::length).sorted().toArray();
        return new Usual(
            column,
            sample.isMostly(column, cell -> !cell.isEmpty()),
            sample.isMostly(column, Reader::hasDigit),
            lengths.length == 0 ? 0 : lengths[(lengths.length - 1) / 2]);
      }

      boolean isUnlike(String label) {
        return !label.isEmpty()
            && !Reader.hasDigit(label)
            && (hasDigit || label.length() > 2 * length);
      }
    }

    /** The first column, and the columns of text that follow it. */
    private final List<Usual> labelColumns;

    /** The other columns of text, in which a remark may mention a total without being one. */
    private final int[] remarkColumns;

    /** Whether the first column holds measurements, in which a gap is not a missing label. */
    private final boolean startsWithMeasurements;

    Reader(TableReader table) {
      Sample sample = table.firstRows();
      int width = table.header().width();
      int texts = (int) IntStream.range(1, width).takeWhile(sample::holdsText).count();
      int labels = 1 + texts < width || sample.holdsText(0) ? 1 + texts : 1;
      labelColumns = IntStream.range(0, labels).mapToObj(c -> Usual.of(sample, c)).toList();
      remarkColumns = IntStream.range(labels, width).filter(sample::holdsText).toArray();
      Sample start = new Sample(sample.rows().stream().limit(2).toList());
      startsWithMeasurements = sample.holdsNumbers(0) && !start.counts(0, step -> step == 1);
    }

    private static boolean hasDigit(String text) {
      for (int i = 0; i < text.length(); i++) {
        if (Character.isDigit(text.charAt(i))) {
          return true;
        }
      }
      return false;
    }

    RowLabel of(Row row) {
      RowLabel label = ORDINARY;
      for (Usual usual : labelColumns) {
        String text = row.text(usual.column);
        label = first(label, byWords(text));
        if (usual.column > 0 || !startsWithMeasurements || !Cells.isGap(text)) {
          boolean absent =
              text.isEmpty() ? usual.filled : WHOLES.contains(text.toLowerCase(Locale.ROOT));
          label = first(label, absent ? ABSENT : ORDINARY);
          label = first(label, usual.isUnlike(text) ? UNUSUAL : ORDINARY);
        }
      }
      for (int c : remarkColumns) {
        label = first(label, byWord(row.text(c)));
      }
      return label;
    }

    /** The kinds are declared from the most telling to the least. */
    private static RowLabel first(RowLabel one, RowLabel other) {
      return one.compareTo(other) <= 0 ? one : other;
    }
  }
}
