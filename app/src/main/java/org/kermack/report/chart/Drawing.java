package org.kermack.report.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.kermack.report.Numerals;

/**
 * A chart laid out for the template {@code chart.jte}. Shapes stretch with the plot, while text is
 * placed in percent and keeps its size, so one drawing suits a phone, a screen and paper.
 *
 * @param tags the text above spans
 * @param legend one shape for each label
 */
public record Drawing(
    String title,
    String xLabel,
    String yLabel,
    List<Label> xTicks,
    List<Label> yTicks,
    List<Label> tags,
    List<Shape> shapes,
    List<Shape> legend) {

  /** The side of the square in which paths are written. */
  public static final int SIZE = 4000;

  private static final int MOST_NARROW_TICKS = 4;
  private static final double SHARE_PER_LETTER = 0.009;
  private static final double NARROW_SHARE_PER_LETTER = 0.028;

  /**
   * Text along an axis.
   *
   * @param at a percentage of the plot, from its left or top
   * @param optional whether a narrow screen leaves it out
   */
  public record Label(String at, String text, boolean optional) {}

  /**
   * A path.
   *
   * @param style its class in the style sheet
   */
  public record Shape(String label, String style, String colour, String path) {
    /** The path that stands for it in a legend. */
    public String sample() {
      return switch (style) {
        case "dots" -> "M11 6h.01";
        case "band", "bars", "span", "tiles" -> "M0 0h22v12H0";
        default -> "M1 6h20";
      };
    }
  }

  public static Drawing of(Chart chart) {
    boolean scatter = chart.marks().stream().allMatch(mark -> mark instanceof Mark.Dots);
    Scale x =
        Scale.of(
            chart.x(), chart.marks().stream().flatMapToDouble(Drawing::xs), scatter ? 0.04 : 0);
    Scale y = Scale.of(chart.y(), chart.marks().stream().flatMapToDouble(Drawing::ys), 0.04);
    List<Shape> shapes = new ArrayList<>();
    List<Label> tags = new ArrayList<>();
    Map<String, Shape> legend = new LinkedHashMap<>();
    for (Mark mark : chart.marks()) {
      Shape shape = shape(mark, new Pen(x, y));
      if (!shape.path.isEmpty()) {
        shapes.add(shape);
        legend.putIfAbsent(shape.label, shape);
      }
      if (mark instanceof Mark.Span span && !span.tag().isEmpty()) {
        double from = Math.max(0, x.share(span.from()));
        double to = Math.min(1, x.share(span.to()));
        double room = (to - from) / span.tag().length();
        if (room >= SHARE_PER_LETTER) {
          tags.add(new Label(percent((from + to) / 2), span.tag(), room < NARROW_SHARE_PER_LETTER));
        }
      }
    }
    legend.remove("");
    List<Label> yTicks =
        y.ticks().stream()
            .map(tick -> new Label(percent(1 - y.share(tick.value())), tick.text(), false))
            .toList();
    return new Drawing(
        chart.title(),
        x.label(),
        y.label(),
        xTicks(x),
        yTicks,
        tags,
        shapes,
        List.copyOf(legend.values()));
  }

  private static List<Label> xTicks(Scale x) {
    List<Scale.Tick> ticks = x.ticks();
    List<Label> labels = new ArrayList<>();
    int letters = ticks.stream().mapToInt(tick -> tick.text().length() + 1).sum();
    boolean crowded = ticks.size() > MOST_NARROW_TICKS || letters * NARROW_SHARE_PER_LETTER > 0.9;
    for (Scale.Tick tick : ticks) {
      boolean optional = crowded && labels.size() % 2 == 1;
      labels.add(new Label(percent(x.share(tick.value())), tick.text(), optional));
    }
    return labels;
  }

  private static String percent(double share) {
    return Numerals.percent(share);
  }

  private static Shape shape(Mark mark, Pen pen) {
    if (mark instanceof Mark.Line line) {
      return styled(mark, line.dashed() ? "line dashed" : "line", pen.line(line.points()));
    } else if (mark instanceof Mark.Dots dots) {
      return styled(mark, "dots", pen.dots(dots.points()));
    } else if (mark instanceof Mark.Band band) {
      return styled(mark, "band", pen.band(band.ranges()));
    } else if (mark instanceof Mark.Bars bars) {
      return styled(mark, "bars", pen.bars(bars.bars()));
    } else if (mark instanceof Mark.Tiles tiles) {
      return new Shape(
          mark.label(), "tiles", mark.colour().shade(tiles.depth()), pen.tiles(tiles.tiles()));
    } else if (mark instanceof Mark.Span span) {
      return styled(mark, "span", pen.span(span.from(), span.to()));
    } else if (mark instanceof Mark.Marker marker) {
      return styled(mark, "rule", pen.vertical(marker.x()));
    }
    return styled(mark, "rule", pen.horizontal(((Mark.Level) mark).y()));
  }

  private static Shape styled(Mark mark, String style, String path) {
    return new Shape(mark.label(), style, mark.colour().hex, path);
  }

  /** The places that the x axis must reach. Spans and markers adapt to it. */
  private static DoubleStream xs(Mark mark) {
    if (mark instanceof Mark.Band band) {
      return band.ranges().stream().mapToDouble(Mark.Range::x);
    } else if (mark instanceof Mark.Bars bars) {
      return bars.bars().stream().flatMapToDouble(bar -> DoubleStream.of(bar.from(), bar.to()));
    }
    return points(mark).stream().mapToDouble(Mark.Point::x);
  }

  private static DoubleStream ys(Mark mark) {
    if (mark instanceof Mark.Band band) {
      return band.ranges().stream()
          .flatMapToDouble(range -> DoubleStream.of(range.lower(), range.upper()));
    } else if (mark instanceof Mark.Bars bars) {
      return DoubleStream.concat(
          DoubleStream.of(0), bars.bars().stream().mapToDouble(Mark.Bar::height));
    } else if (mark instanceof Mark.Level level) {
      return DoubleStream.of(level.y());
    }
    return points(mark).stream().mapToDouble(Mark.Point::y);
  }

  private static List<Mark.Point> points(Mark mark) {
    if (mark instanceof Mark.Line line) {
      return line.points();
    } else if (mark instanceof Mark.Tiles tiles) {
      return tiles.tiles().stream().flatMap(tile -> Stream.of(tile.from(), tile.to())).toList();
    }
    return mark instanceof Mark.Dots dots ? dots.points() : List.of();
  }
}
