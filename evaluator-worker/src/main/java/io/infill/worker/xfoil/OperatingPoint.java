package io.infill.worker.xfoil;

import io.infill.worker.settings.Setting;

/** One flight condition: a lift coefficient to reach, or else an angle of attack in degrees. */
record OperatingPoint(
        String name,
        boolean atLift,
        double target,
        double reynolds,
        double mach,
        double ncrit,
        double tripUpper,
        double tripLower) {

    static OperatingPoint read(String name, Setting point) {
        point.allowing("cl", "alpha", "reynolds", "mach", "ncrit", "xtr_upper", "xtr_lower");
        boolean atLift = point.get("cl").isPresent();
        if (atLift == point.get("alpha").isPresent()) {
            throw point.wrong((atLift ? "it has both cl and alpha." : "it has neither cl nor alpha.")
                    + " Give one, as in {cl: 0.6, reynolds: 1e6}.");
        }
        return new OperatingPoint(
                name,
                atLift,
                atLift ? point.get("cl").number(-4, 4) : point.get("alpha").number(-45, 45),
                point.get("reynolds").number(1e3, 1e9),
                point.get("mach").number(0, 0.95, 0),
                point.get("ncrit").number(0.01, 25, 9),
                point.get("xtr_upper").number(0, 1, 1),
                point.get("xtr_lower").number(0, 1, 1));
    }

    /** The XFOIL commands that solve this point, from the top menu. Only numbers reach them. */
    String commands(int iterations) {
        return String.join(
                "\n",
                "OPER",
                "VPAR",
                "N " + ncrit,
                "XTR " + tripUpper + " " + tripLower,
                "",
                "MACH " + mach,
                "VISC " + reynolds,
                "ITER " + iterations,
                (atLift ? "CL " : "ALFA ") + target,
                "");
    }

    OperatingPoint atAngle(double alpha) {
        return new OperatingPoint(name, false, alpha, reynolds, mach, ncrit, tripUpper, tripLower);
    }

    String describe() {
        return name + " (" + (atLift ? "cl " : "alpha ") + target + ")";
    }
}
