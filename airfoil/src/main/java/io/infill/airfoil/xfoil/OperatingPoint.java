package io.infill.airfoil.xfoil;

import io.infill.text.document.Node;
import java.util.function.UnaryOperator;

/** One flight condition: a lift coefficient to reach, or else an angle of attack in degrees. */
record OperatingPoint(boolean atLift, double target, Flow flow) {
    static OperatingPoint read(Node point, UnaryOperator<Node> numbers) {
        boolean atLift = point.get("cl").isPresent();
        if (atLift == point.get("alpha").isPresent()) {
            throw point.place()
                    .error((atLift ? "It has both cl and alpha." : "It has neither cl nor alpha.")
                            + " Give one, as in {cl: 0.6, reynolds: 1e6}.");
        }
        Flow flow = Flow.read(point, numbers, "cl", "alpha");
        return atLift
                ? new OperatingPoint(true, lift(numbers.apply(point.get("cl")), flow), flow)
                : atAngle(numbers.apply(point.get("alpha")).number(-45, 45), flow);
    }

    static double lift(Node cl, Flow flow) {
        return cl.number(flow.fixedLift() ? 0.01 : -4, 4);
    }

    static OperatingPoint atAngle(double alpha, Flow flow) {
        return new OperatingPoint(false, alpha, flow);
    }

    /** The XFOIL commands that solve this point, from the top menu. */
    String commands(int iterations) {
        return String.join(
                "\n", "OPER", flow.commands(), "ITER " + iterations, (atLift ? "CL " : "ALFA ") + target, "");
    }

    String describe() {
        return (atLift ? "cl " : "alpha ") + target;
    }
}
