package io.infill.core.published.generation;

import io.infill.core.api.Candidate;
import io.infill.core.api.Design;
import io.infill.core.api.Estimate;
import io.infill.core.checkpoint.CheckpointReader;
import io.infill.core.checkpoint.CheckpointWriter;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;

/** The state of a run that its observations do not give. */
final class GenerationState {
    private static final int VERSION = 1;

    /** How many generations were planned, starting samples included. */
    int generations;

    /** How many of them came from the strategy. */
    int cycles;

    /** The numbers of the observations that a cycle has seen. */
    BitSet absorbed = new BitSet();

    /** The numbers of the population's observations. */
    List<Integer> population = List.of();

    /** The current generation, and how much of it has been handed out. */
    List<Candidate> planned = List.of();

    int issued;

    byte[] write(String method) {
        CheckpointWriter writer = new CheckpointWriter(method, VERSION);
        writer.writeInt(generations).writeInt(cycles).writeInt(issued).writeBytes(absorbed.toByteArray());
        writer.writeList(population, writer::writeInt);
        writer.writeList(
                planned,
                candidate -> writer.writeDoubles(candidate.design().values())
                        .writeList(
                                candidate.predicted(),
                                estimate -> writer.writeDouble(estimate.mean())
                                        .writeDouble(estimate.deviation().orElse(Double.NaN))));
        return writer.toBytes();
    }

    static GenerationState read(byte[] checkpoint, String method) {
        CheckpointReader reader = new CheckpointReader(checkpoint, method, VERSION);
        GenerationState progress = new GenerationState();
        progress.generations = reader.readInt();
        progress.cycles = reader.readInt();
        progress.issued = reader.readInt();
        progress.absorbed = BitSet.valueOf(reader.readBytes());
        progress.population = reader.readList(reader::readInt);
        progress.planned = reader.readList(
                () -> new Candidate(Design.of(reader.readDoubles()), reader.readList(() -> readEstimate(reader))));
        return progress;
    }

    private static Estimate readEstimate(CheckpointReader reader) {
        double mean = reader.readDouble();
        double deviation = reader.readDouble();
        return new Estimate(mean, Double.isNaN(deviation) ? OptionalDouble.empty() : OptionalDouble.of(deviation));
    }
}
