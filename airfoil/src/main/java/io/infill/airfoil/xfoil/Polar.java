package io.infill.airfoil.xfoil;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The converged points of one section in one flow, by rising angle of attack. */
public record Polar(Flow flow, List<Solution> points) {

    public Polar {
        points = points.stream()
                .sorted(Comparator.comparingDouble(Solution::alpha))
                .toList();
    }

    public OptionalDouble maximumLift() {
        return points.stream().mapToDouble(Solution::cl).max();
    }

    /** A value where the polar first rises through a lift coefficient, on the line between its two neighbours. */
    public OptionalDouble at(double lift, ToDoubleFunction<Solution> value) {
        for (int i = 1; i < points.size(); i++) {
            Solution below = points.get(i - 1);
            Solution above = points.get(i);
            if (below.cl() <= lift && lift <= above.cl() && below.cl() < above.cl()) {
                double share = (lift - below.cl()) / (above.cl() - below.cl());
                return OptionalDouble.of((1 - share) * value.applyAsDouble(below) + share * value.applyAsDouble(above));
            }
        }
        return OptionalDouble.empty();
    }

    /**
     * As XFOIL saves a polar, which XFLR5 and other programs read by line and column. Ncrit stands one column further right,
     * as XFLR5 trims the line first and would lose the first of two digits.
     */
    public String toText(int designNumber) {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                """

                   XFOIL         Version 6.99

             Calculated polar for: %s

             %s

             xtrf = %7.3f (top)    %9.3f (bottom)
             Mach = %7.3f     Re = %9.3f e 6     Ncrit = %8.3f

               alpha    CL        CD       CDp       CM     Top_Xtr  Bot_Xtr
              ------ -------- --------- --------- -------- -------- --------
            """,
                "Infill design " + designNumber,
                flow.fixedLift()
                        ? "2 2 Reynolds number ~ 1/sqrt(CL)   Mach number ~ 1/sqrt(CL)"
                        : "1 1 Reynolds number fixed          Mach number fixed",
                flow.tripUpper(),
                flow.tripLower(),
                flow.mach(),
                flow.reynolds() / 1e6,
                flow.ncrit()));
        for (Solution point : points) {
            text.append(String.format(
                            Locale.ROOT,
                            "%8.3f %8.4f %9.5f %9.5f %8.4f %8.4f %8.4f",
                            point.alpha(),
                            point.cl(),
                            point.cd(),
                            point.pressureDrag(),
                            point.cm(),
                            point.transitionUpper(),
                            point.transitionLower()))
                    .append('\n');
        }
        return text.toString();
    }
}
