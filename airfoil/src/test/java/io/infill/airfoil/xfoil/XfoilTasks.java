package io.infill.airfoil.xfoil;

import io.infill.airfoil.geometry.Parsec;
import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;

final class XfoilTasks {
    public static final String GLIDER = """
            {"shape": "parsec", "points": {
              "cruise": {"cl": 0.63, "reynolds": 2.04e6, "mach": 0.12},
              "climb": {"cl": 1.05, "reynolds": 1.29e6, "mach": 0.08}}}""";

    private XfoilTasks() {}

    static Input real(String name, double value) {
        return Input.newBuilder().setName(name).setReal(value).build();
    }

    static Task.Builder of() {
        return Task.newBuilder().setNumber(1).setSettingsJson("{}");
    }

    /** The middle of the glider example's ranges. */
    static Task.Builder glider() {
        return parsec(0.01055, 0.003, 8.5, 12, -0.0045, 0.00375, 0.435, 0.12, -0.8, 0.23, -0.019, 0.125);
    }

    static Task.Builder parsec(double... values) {
        Task.Builder task = of().setSettingsJson(GLIDER);
        for (int i = 0; i < values.length; i++) {
            task.addInputs(real(Parsec.PARAMETERS.get(i), values[i]));
        }
        return task;
    }
}
