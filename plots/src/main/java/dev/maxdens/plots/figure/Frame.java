package dev.maxdens.plots.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;

/**
 * The title, ticks, grid and axis titles around a panel. XChart can neither place ticks for logit
 * and category axes nor line up the panels of a grid, so they are drawn here.
 */
final class Frame {
  private static final Color GRID = new Color(0xE8E8E8);
  private static final Color RULE = new Color(0x444444);
  private static final int GAP = 6;
  private static final int TITLE_ROOM = 20;

  private final Panel panel;
  private final Pen pen;
  private final List<Tick> xTicks;
  private final List<Tick> yTicks;

  Frame(Panel panel, Pen pen, int width, int height) {
    this.panel = panel;
    this.pen = pen;
    this.xTicks = Tick.of(panel.x, Math.max(4, Math.min(8, width / 75)));
    this.yTicks = Tick.of(panel.y, Math.max(3, Math.min(7, height / 55)));
  }

  /** The room that the y axis needs. */
  int left() {
    return widest(yTicks) + GAP + 8 + (panel.y.title.isEmpty() ? 0 : TITLE_ROOM);
  }

  /** The room that the x axis needs. Category names stand on end. */
  int bottom() {
    return (panel.x.categories.isEmpty() ? 14 : widest(xTicks))
        + GAP
        + 8
        + (panel.x.title.isEmpty() ? 0 : TITLE_ROOM);
  }

  private int widest(List<Tick> ticks) {
    return ticks.stream().mapToInt(tick -> pen.width(Pen.SMALL, tick.label())).max().orElse(0);
  }

  /** Draws the panel with the top left corner of its data area at (x, y). */
  void paint(int x, int y, int width, int height, int left) {
    Graphics2D graphics = pen.graphics();
    graphics.setStroke(new BasicStroke(1));
    paintXTicks(x, y, width, height);
    for (Tick tick : yTicks) {
      double at = y + height * (1 - panel.height(tick.coordinate()));
      rule(GRID, x, at, x + width, at);
      rule(RULE, x - 3, at, x, at);
      pen.write(Pen.SMALL, tick.label(), x - GAP, at, 1);
    }
    Graphics2D area = (Graphics2D) graphics.create(x, y, width, height);
    panel.paint(area, width, height);
    area.dispose();
    rule(RULE, x, y, x, y + height);
    rule(RULE, x, y + height, x + width, y + height);
    pen.write(pen.fitted(Pen.BOLD, panel.title, width + 14), panel.title, x, y - 14, 0);
    pen.write(
        pen.fitted(Pen.PLAIN, panel.x.title, width),
        panel.x.title,
        x + width / 2.0,
        y + height + bottom() - 14,
        0.5);
    pen.writeUpwards(
        pen.fitted(Pen.PLAIN, panel.y.title, height + 20),
        panel.y.title,
        x - left + 14,
        y + height / 2.0,
        0.5);
  }

  private void paintXTicks(int x, int y, int width, int height) {
    List<double[]> taken = new ArrayList<>();
    for (Tick tick : xTicks) {
      double at = x + width * panel.x.fraction(tick.coordinate());
      if (!panel.x.categories.isEmpty()) {
        pen.writeUpwards(Pen.SMALL, tick.label(), at, y + height + GAP, 1);
        continue;
      }
      double half = pen.width(Pen.SMALL, tick.label()) / 2.0 + 4;
      rule(GRID, at, y, at, y + height);
      rule(RULE, at, y + height, at, y + height + 3);
      if (at + half < x + width + Figure.RIGHT_MARGIN + 4
          && taken.stream().allMatch(other -> Math.abs(other[0] - at) > other[1] + half)) {
        pen.write(Pen.SMALL, tick.label(), at, y + height + GAP + 7, 0.5);
        taken.add(new double[] {at, half});
      }
    }
  }

  private void rule(Color color, double x1, double y1, double x2, double y2) {
    pen.graphics().setColor(color);
    pen.graphics().draw(new Line2D.Double(x1, y1, x2, y2));
  }
}
