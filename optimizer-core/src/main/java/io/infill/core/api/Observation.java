package io.infill.core.api;

/** A finished evaluation. It may be of a design that the method never proposed, such as an imported one. */
public sealed interface Observation {
    /** Its place in the job, from 1, in the order proposed or imported. */
    int number();

    Design design();

    /**
     * A simulation that gave finite values. Nobody may change the arrays.
     *
     * @param objectives all to be minimised
     * @param constraints each met at zero or below
     * @param outputs what the problem's formulas read; NaN where a value was given without its outputs
     * @param errors the standard error of each output, NaN where none was given; or empty
     */
    record Success(
            int number, Design design, double[] objectives, double[] constraints, double[] outputs, double[] errors)
            implements Observation {

        /** Without standard errors. */
        public Success(int number, Design design, double[] objectives, double[] constraints, double[] outputs) {
            this(number, design, objectives, constraints, outputs, new double[0]);
        }
        /** Of a black box, or of unknown outputs. */
        public Success(int number, Design design, double[] objectives, double[] constraints) {
            this(number, design, objectives, constraints, new double[0]);
        }

        /** The sum of what the constraints are broken by. */
        public double violation() {
            double sum = 0;
            for (double constraint : constraints) {
                sum += Math.max(0, constraint);
            }
            return sum;
        }
    }

    /** A design that the simulator could not evaluate. */
    record Failure(int number, Design design) implements Observation {}
}
