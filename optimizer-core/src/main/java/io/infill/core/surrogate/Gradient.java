package io.infill.core.surrogate;

import io.infill.core.api.Design;
import io.infill.core.api.SearchSpace;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Gathers the derivatives of some function of a forecast, and turns them into its gradient in the unit cube. */
public final class Gradient {

    private final Forecast forecast;
    private final Neighbours neighbours;
    private final double[] byPoint;
    private final double[][] byMeans;
    private final double[][] byDeviations;

    /** The forecast must be of the real simulation. */
    public Gradient(Forecast forecast) {
        this.forecast = forecast;
        SearchSpace space = forecast.surrogate().problem().space();
        neighbours = new Neighbours(space, forecast.design());
        byPoint = new double[space.dimensions()];
        byMeans = forecast.surrogate().processes().stream()
                .map(process -> new double[process.samples().values().length])
                .toArray(double[][]::new);
        byDeviations = Arrays.stream(byMeans).map(double[]::clone).toArray(double[][]::new);
    }

    /** The part that does not pass through the forecast's processes, for the caller to add to. */
    public double[] byPoint() {
        return byPoint;
    }

    /** To be called once, when all is added. */
    public double[] sum() {
        for (int process = 0; process < byMeans.length; process++) {
            if (!Arrays.equals(byMeans[process], new double[byMeans[process].length])
                    || !Arrays.equals(byMeans[process], byDeviations[process])) {
                forecast.predictions().get(process).addGradient(byMeans[process], byDeviations[process], byPoint);
            }
        }
        return byPoint;
    }

    void add(ColumnModel column, double byMean, double byDeviation) {
        byMeans[column.process()][column.target()] += byMean;
        byDeviations[column.process()][column.target()] += byDeviation;
    }

    void add(ToDoubleFunction<Design> formula, double factor) {
        neighbours.addGradient(formula, factor, byPoint);
    }
}
