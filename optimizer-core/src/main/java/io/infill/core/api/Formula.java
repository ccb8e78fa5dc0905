package io.infill.core.api;

import java.util.List;

/** How a minimised objective, or a constraint's excess, follows from a design and the simulator's outputs. */
public interface Formula {
    /** The indices of the outputs that it reads; none if it depends on the variables alone. */
    List<Integer> outputs();

    /** It is called very often, from several threads, and with outputs that no simulation gave. It may be NaN. */
    double value(Design design, double[] outputs);

    /** The sum of those terms of the value that read variables and no output. */
    default double knownTerm(Design design) {
        return 0;
    }

    /** One output as it is. */
    static Formula output(int index) {
        return new Formula() {
            @Override
            public List<Integer> outputs() {
                return List.of(index);
            }

            @Override
            public double value(Design design, double[] outputs) {
                return outputs[index];
            }
        };
    }
}
