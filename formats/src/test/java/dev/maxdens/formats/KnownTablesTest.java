package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.BadInputException;
import dev.maxdens.formats.KnownTable.Blemish;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever its dialect and its blemishes, a table is read as it was meant, or is refused. */
class KnownTablesTest {
  /** None of these leaves room for doubt. */
  private static final Set<Blemish> HARMLESS =
      EnumSet.of(Blemish.TITLE, Blemish.COMMENT, Blemish.ERROR_VALUE, Blemish.ROW_NAMES);

  @Property(seed = "1", tries = 4000)
  void aBlemishedTableIsRightOrRefused(@ForAll long seed) throws IOException {
    check(seed, EnumSet.allOf(Blemish.class), true);
  }

  @Property(seed = "1", tries = 1000)
  void anOrdinaryTableIsNeverRefused(@ForAll long seed) throws IOException {
    check(seed, HARMLESS, false);
  }

  private static void check(long seed, Set<Blemish> possible, boolean mayRefuse)
      throws IOException {
    Random random = new Random(seed);
    Set<Blemish> blemishes = EnumSet.copyOf(possible);
    blemishes.removeIf(blemish -> random.nextInt(possible.size()) >= 2);
    KnownTable known = new KnownTable(random, blemishes);
    String text = known.text();
    Path file = Files.writeString(Files.createTempFile("known", ".txt"), text);
    try {
      // Each column is asked for by itself, so that the refusal of one cannot hide another's fault.
      for (Consumer<DataTable> column :
          List.<Consumer<DataTable>>of(
              table -> assertThat(KnownTable.sitesOf(table)).as(text).isEqualTo(known.sites),
              table -> assertThat(table.numbersOrNaN("dose")).as(text).isEqualTo(known.doses),
              table -> assertThat(table.numbersOrNaN("people")).as(text).isEqualTo(known.people))) {
        try {
          column.accept(DataTable.read(file));
        } catch (BadInputException refusal) {
          assertThat(mayRefuse).as(refusal.getMessage() + "\n" + text).isTrue();
          assertThat(refusal).hasMessageContaining("line ");
        }
      }
    } finally {
      Files.delete(file);
    }
  }
}
