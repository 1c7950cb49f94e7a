package dev.maxdens.plots.figure;

import java.awt.BasicStroke;
import java.awt.Color;

/**
 * How a series is drawn. Not API.
 *
 * @param rgb its colour
 * @param dash 0 for a solid line, 1 for dashes, 2 for dots
 */
public record Ink(int rgb, int dash) {
  /** For what is there only for comparison. */
  public static final Ink GREY = new Ink(0x999999, 0);

  /** For marks that must stand out from any colour. */
  public static final Ink BLACK = new Ink(0x000000, 0);

  /** Okabe and Ito's colour-blind-safe palette, then four of Paul Tol's muted colours. */
  private static final int[] PALETTE = {
    0x0072B2, 0xD55E00, 0xCC79A7, 0xE69F00, 0x009E73, 0x56B4E9, 0x332288, 0x882255, 0x999933,
    0x000000, 0xF0E442
  };

  /** The number of colours before {@link #of} repeats one. */
  public static final int COLOURS = PALETTE.length;

  /** Returns the solid line in colour number {@code index} of the palette. */
  public static Ink of(int index) {
    return new Ink(PALETTE[index % COLOURS], 0);
  }

  /** Returns this colour with another dash. */
  public Ink dashed(int newDash) {
    return new Ink(rgb, newDash);
  }

  /** Returns this ink, a {@code share} of the way to white. */
  Ink paler(double share) {
    float[] parts = color().getRGBColorComponents(null);
    for (int k = 0; k < parts.length; k++) {
      parts[k] += (float) (share * (1 - parts[k]));
    }
    return new Ink(new Color(parts[0], parts[1], parts[2]).getRGB() & 0xFFFFFF, dash);
  }

  Color color() {
    return new Color(rgb);
  }

  Color translucent() {
    return new Color(0x90000000 | rgb, true);
  }

  BasicStroke stroke(float width) {
    return dash == 0
        ? new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)
        : new BasicStroke(
            width,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            dash == 1 ? new float[] {7, 4} : new float[] {2, 3},
            0);
  }
}
