package io.infill.worker;

import io.infill.proto.v1.Input;
import io.infill.proto.v1.Task;

/** Tasks for tests. */
public final class Tasks {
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
}
