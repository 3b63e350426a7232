package org.kermack.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.kermack.report.chart.Mark.Point;

class DrawingTest {
  private static Drawing line(Axis y, Point... points) {
    return Drawing.of(
        new Chart(
            "",
            Axis.linear("x"),
            y,
            List.of(new Mark.Line("line", Colour.BLUE, List.of(points), false))));
  }

  private static List<String> ticks(Axis axis, double from, double to) {
    return Scale.of(axis, DoubleStream.of(from, to), 0).ticks().stream()
        .map(Scale.Tick::text)
        .toList();
  }

  @Test
  void pointsLandWhereTheAxesSayAndUnknownOnesLeaveGaps() {
    Drawing drawing =
        line(
            Axis.linear("y").from(0).to(10),
            new Point(0, 0),
            new Point(1, 5),
            new Point(2, Double.NaN),
            new Point(4, 10));
    assertThat(drawing.shapes().get(0).path()).isEqualTo("M0 4000h.01l1000-2000M4000 0h.01");
    assertThat(drawing.yTicks()).contains(new Drawing.Label("20%", "8", false));
  }

  @Test
  void aLogAxisLeavesOutZeros() {
    Drawing drawing =
        line(Axis.log("y").from(1).to(100), new Point(0, 0), new Point(1, 10), new Point(2, 100));
    assertThat(drawing.shapes().get(0).path()).isEqualTo("M2000 2000h.01l2000-2000");
  }

  @Test
  void aCurveOfZerosHasNoNegativeTicks() {
    assertThat(ticks(Axis.linear(""), 0, 0)).startsWith("0").endsWith("1");
  }

  @Test
  void ticksAreRound() {
    assertThat(ticks(Axis.linear(""), 0, 41_000)).containsExactly("0", "10k", "20k", "30k", "40k");
    assertThat(ticks(Axis.linear(""), -0.11, 0.31))
        .containsExactly("-0.1", "0", "0.1", "0.2", "0.3");
    assertThat(ticks(Axis.log(""), 70, 2e6)).containsExactly("100", "1000", "10k", "100k", "1M");
    double start = Axis.day(LocalDate.of(2020, 2, 24));
    assertThat(ticks(Axis.dates(""), start, start + 20))
        .containsExactly("24 Feb", "2 Mar", "9 Mar");
    assertThat(ticks(Axis.dates(""), start, start + 1000)).startsWith("Jul 2020", "Jan 2021");
  }

  @Test
  void anyRangeHasAFewTicksWithinIt() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double from = Math.pow(10, random.nextDouble(-8, 12));
      double to = i % 10 == 0 ? from : from * (1 + Math.pow(10, random.nextDouble(-4, 8)));
      double day = random.nextInt(-20_000, 20_000);
      for (Scale scale :
          List.of(
              Scale.of(Axis.linear(""), DoubleStream.of(from, to), 0.04),
              Scale.of(Axis.log(""), DoubleStream.of(from, to), 0.04),
              Scale.of(
                  Axis.dates(""),
                  DoubleStream.of(day, day + Math.floor(Math.pow(10, random.nextDouble(-1, 4.5)))),
                  0))) {
        assertThat(scale.ticks())
            .as("%s", scale)
            .hasSizeBetween(2, 9)
            .allSatisfy(tick -> assertThat(scale.share(tick.value())).isBetween(-1e-6, 1 + 1e-6));
      }
    }
  }

  @Test
  void aChartWithoutValuesIsEmptyAndNotBroken() {
    Drawing drawing = line(Axis.log("y"), new Point(1, Double.NaN));
    assertThat(drawing.shapes()).isEmpty();
    assertThat(drawing.legend()).isEmpty();
    assertThat(drawing.yTicks()).isNotEmpty();
  }
}
