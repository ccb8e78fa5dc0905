package io.infill.airfoil;

import io.infill.airfoil.commands.AirfoilCommand;
import io.infill.airfoil.commands.AirfoilOptions;
import io.infill.airfoil.commands.DatCommand;
import io.infill.airfoil.commands.VerifiedPolars;
import io.infill.airfoil.commands.VerifyCommand;
import io.infill.airfoil.xfoil.XfoilEvaluator;
import io.infill.extension.Extension;
import io.infill.extension.JobWriter;
import io.infill.extension.ReportData;
import io.infill.job.ExactOutputs;
import io.infill.worker.evaluator.Evaluator;
import java.util.List;
import java.util.Optional;

/** All that Infill knows of airfoils comes in here. */
public final class AirfoilExtension implements Extension {
    @Override
    public String name() {
        return "airfoil";
    }

    @Override
    public String heading() {
        return "Airfoils";
    }

    @Override
    public List<Evaluator> evaluators() {
        return List.of(XfoilEvaluator.installed());
    }

    @Override
    public ExactOutputs exactOutputs() {
        return new ShapeOutputs();
    }

    @Override
    public List<Class<?>> commands() {
        return List.of(AirfoilCommand.class, VerifyCommand.class, DatCommand.class);
    }

    @Override
    public Optional<JobWriter> jobWriter() {
        return Optional.of(new AirfoilOptions());
    }

    @Override
    public boolean hasViewer() {
        return true;
    }

    @Override
    public List<String> resultFiles() {
        return VerifyCommand.FILES;
    }

    @Override
    public List<ReportData> reportData() {
        return List.of(VerifiedPolars.IN_REPORT);
    }
}
