package io.infill.airfoil.commands;

import io.infill.airfoil.geometry.Airfoil;
import io.infill.airfoil.xfoil.Shape;
import io.infill.extension.command.BaseCommand;
import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.NewFiles;
import io.infill.proto.v1.Input;
import io.infill.service.dispatch.Tasks;
import io.infill.text.InvalidInputException;
import io.infill.worker.evaluator.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code infill dat}. It rebuilds the shape from the variables, so it serves imported and failed designs too. */
@Command(name = "dat", description = "Writes any design of an airfoil job as a .dat file for XFOIL or XFLR5.")
public final class DatCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "A result folder.")
    private Path folder;

    @Parameters(index = "1", paramLabel = "NUMBER", description = "The design's _number in evaluations.csv.")
    private int number;

    @Option(names = "--out", paramLabel = "FILE", description = "The file to write. Default: standard output.")
    private Path out = Path.of("-");

    @Override
    protected void execute() throws IOException {
        AirfoilResults results = AirfoilResults.open(folder);
        List<AirfoilResults.Row> rows = results.evaluations();
        AirfoilResults.Row row = rows.stream()
                .filter(each -> each.number() == number)
                .findFirst()
                .orElseThrow(() -> CommandFailure.wrongInput("There is no design " + number + " among the "
                        + rows.size() + " in " + folder + ". Take a _number from evaluations.csv."));
        Airfoil airfoil;
        try {
            List<Input> inputs = Tasks.of(results.job(), row.design()).getInputsList();
            airfoil = Shape.read(Inputs.settings(results.job().settingsJson()), inputs)
                    .airfoil(inputs);
        } catch (InvalidInputException wrong) {
            throw CommandFailure.wrongInput(folder.resolve("job.yaml") + ": " + String.valueOf(wrong.getMessage()));
        }
        airfoil.defect().ifPresent(defect -> {
            throw CommandFailure.failed("Design " + number + " cannot be written: " + defect + ". Choose another.");
        });
        NewFiles.write(out, airfoil.toSelig(number), out());
    }
}
