package io.infill.worker;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;
import io.infill.worker.airfoil.Parsec;

/** Tasks for tests. */
public final class Tasks {
    public static final String GLIDER = """
            {"shape": "parsec", "points": {
              "cruise": {"cl": 0.63, "reynolds": 2.04e6, "mach": 0.12},
              "climb": {"cl": 1.05, "reynolds": 1.29e6, "mach": 0.08}}}""";

    private Tasks() {}

    public static Input real(String name, double value) {
        return Input.newBuilder().setName(name).setReal(value).build();
    }

    /** With the variables x1, x2 and so on. */
    public static Task.Builder of(double... x) {
        Task.Builder task = Task.newBuilder().setNumber(1).setSettingsJson("{}");
        for (int i = 0; i < x.length; i++) {
            task.addInputs(real("x" + (i + 1), x[i]));
        }
        return task;
    }

    /** The middle of the glider example's ranges. */
    public static Task.Builder glider() {
        return parsec(0.01055, 0.003, 8.5, 12, -0.0045, 0.00375, 0.435, 0.12, -0.8, 0.23, -0.019, 0.125);
    }

    public static Task.Builder parsec(double... values) {
        Task.Builder task = of().setSettingsJson(GLIDER);
        for (int i = 0; i < values.length; i++) {
            task.addInputs(real(Parsec.PARAMETERS.get(i), values[i]));
        }
        return task;
    }
}
