package io.infill.benchmarks.report;

import io.infill.benchmarks.problem.StudyProblem;
import io.infill.core.math.pareto.Order;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One picture for a problem: how the methods converge, and the fronts of their median runs. */
record Plots(Comparison comparison) {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 500;
    private static final int STEPS = 60;
    private static final int MOST_OBJECTIVES_SHOWN = 3;

    /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0xBBAA00
    };

    void write(Path file) throws IOException {
        List<XYChart> charts = new ArrayList<>(List.of(convergence()));
        for (int up = 1; up < Math.min(comparison.reference().length, MOST_OBJECTIVES_SHOWN); up++) {
            for (int across = 0; across < up; across++) {
                charts.add(fronts(across, up));
            }
        }
        int columns = Math.min(2, charts.size());
        BufferedImage image =
                new BufferedImage(WIDTH * columns, HEIGHT * (charts.size() / columns), BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < charts.size(); i++) {
            Graphics2D panel = image.getSubimage(i % columns * WIDTH, i / columns * HEIGHT, WIDTH, HEIGHT)
                    .createGraphics();
            charts.get(i).paint(panel, WIDTH, HEIGHT);
            panel.dispose();
        }
        ImageIO.write(image, "png", file.toFile());
    }

    private XYChart convergence() {
        double best = comparison.hypervolume(comparison.problem().trueFront());
        boolean asGap = comparison.frontIsKnown();
        XYChart chart = chart("convergence", "Evaluations", asGap ? "Mean hypervolume gap" : "Mean hypervolume");
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (Sample sample : samples()) {
            double[] steps = IntStream.rangeClosed(1, STEPS)
                    .mapToDouble(step -> Math.ceil((double) step * sample.budget() / STEPS))
                    .toArray();
            double[] means = Arrays.stream(steps)
                    .map(evaluations -> comparison.meanHypervolume(sample, (int) evaluations))
                    .map(mean -> asGap ? best - mean : mean)
                    .toArray();
            Arrays.stream(means).forEach(range);
            chart.addSeries(sample.method(), steps, means)
                    .setMarker(SeriesMarkers.NONE)
                    .setLineColor(colour(sample));
        }
        // A logarithmic axis is labelled at powers of ten only, so it needs a wide range.
        chart.getStyler().setYAxisLogarithmic(asGap && range.getMin() > 0 && range.getMax() > 100 * range.getMin());
        return chart;
    }

    private XYChart fronts(int across, int up) {
        StudyProblem problem = comparison.problem();
        XYChart chart = chart("fronts of the median runs", problem.objectiveName(across), problem.objectiveName(up));
        chart.getStyler().setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
        chart.getStyler().setMarkerSize(6);
        scatter(chart, "true front", problem.trueFront(), across, up, Color.LIGHT_GRAY);
        for (Sample sample : samples()) {
            int[] order = Order.ascending(Measure.HYPERVOLUME.of(comparison, sample));
            List<double[]> front = comparison.front(sample.runs().get(order[order.length / 2]));
            scatter(chart, sample.method(), front, across, up, colour(sample));
        }
        return chart;
    }

    private static void scatter(XYChart chart, String name, List<double[]> points, int across, int up, Color colour) {
        if (!points.isEmpty()) {
            chart.addSeries(
                            name,
                            points.stream().mapToDouble(point -> point[across]).toArray(),
                            points.stream().mapToDouble(point -> point[up]).toArray())
                    .setMarkerColor(colour);
        }
    }

    private List<Sample> samples() {
        return comparison.samples().stream().filter(Sample::hasRuns).toList();
    }

    private Color colour(Sample sample) {
        return new Color(COLOURS[comparison.samples().indexOf(sample) % COLOURS.length]);
    }

    private XYChart chart(String subject, String across, String up) {
        XYChart chart = new XYChartBuilder()
                .title(comparison.problem().name() + ": " + subject)
                .xAxisTitle(across)
                .yAxisTitle(up)
                .build();
        XYStyler style = chart.getStyler();
        style.setLocale(Locale.ROOT);
        style.setChartBackgroundColor(Color.WHITE);
        style.setLegendPosition(Styler.LegendPosition.OutsideS);
        style.setLegendLayout(
                comparison.samples().size() > 4 ? Styler.LegendLayout.Vertical : Styler.LegendLayout.Horizontal);
        style.setLegendBorderColor(Color.WHITE);
        return chart;
    }
}
