package dev.maxdens.plots.figure;

import dev.maxdens.core.support.Text;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.stream.Collectors;

/** Measures and writes text. {@code anchor} is 0 for its start, 0.5 its middle and 1 its end. */
record Pen(Graphics2D graphics) {
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  static final Font PLAIN = SMALL.deriveFont(12f);
  static final Font BOLD = SMALL.deriveFont(Font.BOLD, 12f);
  static final Font HEADING = SMALL.deriveFont(Font.BOLD, 15f);
  private static final Color TEXT = new Color(0x222222);

  /** Returns a pen on {@code image}, on which a unit is {@code scale} pixels. */
  static Pen on(BufferedImage image, int scale) {
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(scale, scale);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return new Pen(graphics);
  }

  /** Returns {@code text} with the code of each character that no font has, in place of a box. */
  static String legible(String text) {
    return Text.oneLine(text)
        .codePoints()
        .mapToObj(c -> SMALL.canDisplay(c) ? Character.toString(c) : Text.format("<%04X>", c))
        .collect(Collectors.joining());
  }

  int width(Font font, String text) {
    return graphics.getFontMetrics(font).stringWidth(legible(text));
  }

  /** Returns {@code font}, made smaller if {@code text} would not fit in {@code room}. */
  Font fitted(Font font, String text, int room) {
    return font.deriveFont(font.getSize2D() * Math.min(1, room / (width(font, text) + 1f)));
  }

  void write(Font font, String text, double x, double middle, double anchor) {
    graphics.setFont(font);
    graphics.setColor(TEXT);
    graphics.drawString(
        legible(text),
        (float) (x - anchor * width(font, text)),
        (float) middle + 0.36f * font.getSize2D());
  }

  void writeUpwards(Font font, String text, double middle, double y, double anchor) {
    Pen turned = new Pen((Graphics2D) graphics.create());
    turned.graphics.rotate(-Math.PI / 2, middle, y);
    turned.write(font, text, middle, y, anchor);
    turned.graphics.dispose();
  }
}
