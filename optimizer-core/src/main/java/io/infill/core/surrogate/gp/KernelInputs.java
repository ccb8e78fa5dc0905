package io.infill.core.surrogate.gp;

import java.util.List;

/** KernelInputs of a kernel, also stored by column, so that loops over them can be vectorised. */
record KernelInputs(List<Kernel.Input> all, double[][] columns, double[] radii) {

    static KernelInputs of(List<Kernel.Input> all, int dimensions) {
        double[][] columns = new double[dimensions][all.size()];
        for (int i = 0; i < all.size(); i++) {
            for (int j = 0; j < dimensions; j++) {
                columns[j][i] = all.get(i).at()[j];
            }
        }
        return new KernelInputs(
                all, columns, all.stream().mapToDouble(Kernel.Input::radius).toArray());
    }

    int size() {
        return all.size();
    }
}
