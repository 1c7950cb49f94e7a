package dev.maxdens.plots.figure;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.AtomicFile;
import dev.maxdens.core.support.Text;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A titled grid of panels with one legend, written as PNG. Not API. */
public final class Figure {
  static final int RIGHT_MARGIN = 22;
  private static final int SCALE = 2;
  private static final int MARGIN = 14;
  private static final int LINE = 19;
  private static final int PANEL_TITLE = 30;
  private static final int SWATCH = 26;

  private static final Pattern EAST_ASIAN =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}]");

  /** How a legend shows an ink. */
  private enum Swatch {
    LINE,
    BLOCK,
    DOT,
    NONE
  }

  private record Key(String label, Ink ink, Swatch swatch) {}

  private final String title;
  private final int columns;
  private final int cellWidth;
  private final int cellHeight;
  private final List<Panel> panels = new ArrayList<>();
  private final List<Integer> cells = new ArrayList<>();
  private final Set<Key> legend = new LinkedHashSet<>();
  private String note = "";
  private int nextCell;

  /** Starts a figure whose panels each take the given room, axes included. */
  public Figure(String title, int columns, int cellWidth, int cellHeight) {
    this.title = title;
    this.columns = columns;
    this.cellWidth = cellWidth;
    this.cellHeight = cellHeight;
  }

  /** Refuses a machine that cannot draw text. A command calls this before its work. */
  public static void requireFont() {
    try {
      Pen.on(new BufferedImage(1, 1, BufferedImage.TYPE_3BYTE_BGR), 1).width(Pen.PLAIN, "x");
    } catch (RuntimeException | InternalError | LinkageError e) {
      throw new BadInputException(
          "plots need a font, and Java finds none; install one (on Debian, fontconfig and fonts-dejavu-core), or ask for no plots",
          e);
    }
  }

  /** Returns a warning that names the font to install, if none can show some of {@code names}. */
  public static Optional<String> fontWarning(List<String> names) {
    List<String> illegible =
        names.stream().filter(name -> !Pen.legible(name).equals(Text.oneLine(name))).toList();
    if (illegible.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "no font has all the characters of "
            + Text.some(illegible)
            + ", so the plots show their codes. Install "
            + (illegible.stream().anyMatch(EAST_ASIAN.asPredicate())
                ? "Noto Sans CJK (on Debian, fonts-noto-cjk)."
                : "Noto Sans (on Debian, fonts-noto-core)."));
  }

  /** Adds a panel in the next place, row by row, and returns it. */
  public Panel panel(String panelTitle, Axis x, Axis y) {
    Panel panel = new Panel(panelTitle, x, y);
    panels.add(panel);
    cells.add(nextCell++);
    return panel;
  }

  /** Leaves the rest of the row empty. */
  public void endRow() {
    nextCell += Math.floorMod(-nextCell, columns);
  }

  /** Puts a line in the legend, once, and returns its ink. */
  public Ink key(String label, Ink ink) {
    legend.add(new Key(Text.oneLine(label), ink, Swatch.LINE));
    return ink;
  }

  /** Puts a block of colour in the legend, once, and returns its ink. */
  public Ink blockKey(String label, Ink ink) {
    legend.add(new Key(Tick.abridge(label), ink, Swatch.BLOCK));
    return ink;
  }

  /** Puts a dot in the legend, once, and returns its ink. */
  public Ink dotKey(String label, Ink ink) {
    legend.add(new Key(Text.oneLine(label), ink, Swatch.DOT));
    return ink;
  }

  /** Puts words with no ink in the legend, once. */
  public void remark(String text) {
    legend.add(new Key(text, Ink.BLACK, Swatch.NONE));
  }

  /** Sets the text below the title. */
  public Figure note(String text) {
    note = text;
    return this;
  }

  /** Writes the figure, whole or not at all. */
  public void write(Path file) throws IOException {
    requireFont();
    int width = columns * cellWidth;
    int top =
        paintHeading(Pen.on(new BufferedImage(1, 1, BufferedImage.TYPE_3BYTE_BGR), SCALE), width);
    int rows = (nextCell + columns - 1) / columns;
    BufferedImage image =
        new BufferedImage(
            SCALE * width, SCALE * (top + rows * cellHeight + 4), BufferedImage.TYPE_3BYTE_BGR);
    Pen pen = Pen.on(image, SCALE);
    paintHeading(pen, width);
    List<Frame> frames =
        panels.stream().map(panel -> new Frame(panel, pen, cellWidth, cellHeight)).toList();
    int left = frames.stream().mapToInt(Frame::left).max().orElse(0);
    int bottom = frames.stream().mapToInt(Frame::bottom).max().orElse(0);
    for (int i = 0; i < frames.size(); i++) {
      frames
          .get(i)
          .paint(
              cells.get(i) % columns * cellWidth + left,
              top + cells.get(i) / columns * cellHeight + PANEL_TITLE,
              cellWidth - left - RIGHT_MARGIN,
              cellHeight - PANEL_TITLE - bottom,
              left);
    }
    pen.graphics().dispose();
    AtomicFile.write(
        file,
        out -> {
          // Given a plain stream, ImageIO would buffer it in the temporary folder.
          try (ImageOutputStream buffered = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", buffered);
          }
        });
  }

  /** Draws the title, note and legend, wrapped to the width, and returns their height. */
  private int paintHeading(Pen pen, int width) {
    pen.write(pen.fitted(Pen.HEADING, title, width - 2 * MARGIN), title, MARGIN, 20, 0);
    int x = width;
    int y = 24;
    for (String word : note.isEmpty() ? new String[0] : note.split(" ", -1)) {
      int room = pen.width(Pen.PLAIN, word + " ");
      if (x + room > width - MARGIN) {
        x = MARGIN;
        y += LINE - 2;
      }
      pen.write(Pen.PLAIN, word, x, y, 0);
      x += room;
    }
    x = width;
    y += 3;
    for (Key key : legend) {
      int room = SWATCH + 6 + pen.width(Pen.PLAIN, key.label());
      if (x + room > width - MARGIN) {
        x = MARGIN;
        y += LINE;
      }
      pen.graphics().setColor(key.ink().color());
      if (key.swatch() == Swatch.DOT) {
        pen.graphics().fillOval(x + SWATCH - 8, y - 3, 6, 6);
      } else if (key.swatch() != Swatch.NONE) {
        pen.graphics().setStroke(key.ink().stroke(key.swatch() == Swatch.LINE ? 2.4f : 11));
        pen.graphics().drawLine(x, y, x + SWATCH, y);
      }
      pen.write(Pen.PLAIN, key.label(), x + SWATCH + 6, y, 0);
      x += room + 18;
    }
    return y + 8;
  }
}
