package io.infill.worker.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infill.proto.v1.Task;
import io.infill.text.Durations;
import io.infill.text.Spelling;
import io.infill.worker.deck.Deck;
import io.infill.worker.deck.UnwritableValue;
import io.infill.worker.evaluator.Inputs;
import io.infill.worker.evaluator.Outcome;
import io.infill.worker.evidence.Complaint;
import io.infill.worker.evidence.RunFiles;
import io.infill.worker.output.OutputFile;
import io.infill.worker.output.OutputRules;
import io.infill.worker.output.Outputs;
import io.infill.worker.output.Printout;
import io.infill.worker.output.Reading;
import io.infill.worker.process.ProcessTree;
import io.infill.worker.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One design in its folder: writes the deck, runs the commands, and says what came of them. */
final class Attempt {
    /** EX_TEMPFAIL of sysexits.h. */
    private static final int TRY_AGAIN = 75;

    private static final int FIRST_SIGNAL_STATUS = 129;
    private static final int LARGEST_RESULTS_MIB = 16;
    private static final int LOGGED_BYTES = 8000;
    private static final int LOGGED_FILE_CHARACTERS = 3000;
    private static final int MOST_PROBLEMS = 3;

    private final CommandSpec spec;
    private final Launch launch;
    private final Task task;
    private final Path folder;
    private final List<String> unruled;
    private final Printout printout;
    private final Execution execution;
    private final List<String> notes = new ArrayList<>();
    private Map<String, String> logs = Map.of();
    private Map<String, String> attachments = Map.of();

    Attempt(CommandSpec spec, Launch launch, Task task, Path folder) throws IOException {
        this.spec = spec;
        this.launch = launch;
        this.task = task;
        this.folder = folder;
        unruled = task.getNeededOutputsList().stream()
                .filter(name -> !spec.outputs().names().contains(name))
                .toList();
        printout = new Printout(OutputRules.STANDARD_OUTPUT, unruled);
        execution = new Execution(spec, printout);
    }

    /** @param steps is told of each file that is filled, and of each command line before it runs */
    Outcome run(Consumer<String> steps) throws IOException, InterruptedException {
        Deck.Written deck;
        try {
            deck = spec.deck().write(folder, task.getInputsList());
        } catch (UnwritableValue e) {
            return new Outcome.Failure(e.reason(), "");
        }
        byte[] design = Inputs.json(task).getBytes(UTF_8);
        deck.filled().forEach(name -> steps.accept("Filled " + name));
        notes.addAll(deck.notes());
        RunFiles files = RunFiles.beforeRun(folder, deck.copied(), spec.filesRead());
        NamedFiles named = new NamedFiles(spec.home(), folder, files, notes::add);
        named.watch(launch.commands(), deck.copied());
        int step = 0;
        Execution.Report report = execution.run(prepare(step, named, steps), design);
        while (isAccepted(report) && step + 1 < launch.commands().size()) {
            report = execution.run(prepare(++step, named, steps), design);
        }
        if (!execution.leftRunning().isEmpty()) {
            notes.add("The command left " + Spelling.list(execution.leftRunning())
                    + " running, and Infill did not wait for"
                    + " that. If it is the solver, the outputs are unfinished: make the command wait for it.");
        }
        logs = spec.logs().tails(files, notes::add);
        attachments = spec.attach().attachments(files, notes::add);
        String subject = spec.commands().size() == 1
                ? "The command"
                : "Command " + (step + 1) + " (" + spec.commands().get(step).get(0) + ")";
        Outcome outcome = isAccepted(report) ? read(report, files, named) : trouble(subject, report);
        if (isSpoiltByAFullDisk(outcome)) {
            return new Outcome.Retry(
                    Scratch.isFull(folder)
                            ? "The disk is full at " + folder.getParent()
                                    + ". Make room, or move the runs with INFILL_JAVA_OPTS=-Djava.io.tmpdir=DIR."
                            : "The command found that a disk is full"
                                    + complaint().afterColon(),
                    log());
        }
        Scratch.leave(folder, "stdout.txt", execution.output().last(Execution.KEPT_BYTES));
        Scratch.leave(folder, "stderr.txt", execution.errors().last(Execution.KEPT_BYTES));
        return execution.wasSignalled() ? cutShort() : outcome;
    }

    private ProcessBuilder prepare(int step, NamedFiles named, Consumer<String> steps) throws IOException {
        String results = spec.results().orElse("");
        List<String> given = named.words(launch.commands().get(step), step == 0);
        List<String> words =
                spec.dakota().map(dakota -> dakota.arguments(given, results)).orElse(given);
        steps.accept("Running " + words.stream().map(Attempt::quoted).collect(Collectors.joining(" ")));
        ProcessBuilder builder = ProcessTree.builder(words).directory(spec.runsInScratch() ? folder.toFile() : null);
        Map<String, String> environment = builder.environment();
        environment.putAll(spec.environment());
        environment.put("INFILL_WORK_DIR", folder.toString());
        environment.put("INFILL_DESIGN_NUMBER", Integer.toString(task.getNumber()));
        environment.put("INFILL_CASE", task.getCaseName());
        environment.put("INFILL_SETTINGS", Inputs.ascii(task.getSettingsJson()));
        if (spec.dakota().isPresent()) {
            Dakota dakota = spec.dakota().get();
            Files.writeString(
                    folder.resolve(dakota.parametersFile()),
                    dakota.parameters(task, spec.commands().get(0).get(0)));
            environment.put("PATH", launch.searchPath());
            environment.put("DAKOTA_PARAMETERS_FILE", dakota.parametersFile());
            environment.put("DAKOTA_RESULTS_FILE", results);
        }
        return builder;
    }

    /** As a shell would need it. */
    private static String quoted(String word) {
        return word.matches("[\\p{L}\\p{N}_@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Dakota ignores an ordinary exit status and lets the results file decide. */
    private boolean isAccepted(Execution.Report report) {
        int status = report.status();
        return report.ending() == Execution.Ending.EXITED
                && (status == 0
                        || spec.acceptedStatuses().contains(status)
                        || (spec.dakota().isPresent() && status < FIRST_SIGNAL_STATUS && status != TRY_AGAIN));
    }

    private Outcome trouble(String subject, Execution.Report report) {
        int status = report.status();
        if (report.ending() == Execution.Ending.SIGNALLED) {
            return cutShort();
        }
        if (report.ending() == Execution.Ending.OUT_OF_TIME) {
            return failure(subject + " ran past its time limit of "
                    + Durations.format(spec.timeLimit().orElseThrow()) + ".");
        }
        if (report.ending() == Execution.Ending.TOO_MUCH_OUTPUT) {
            return failure(subject + " printed more than its output limit of " + (spec.outputLimit() >> 20) + " MB.");
        }
        if (status == TRY_AGAIN) {
            return new Outcome.Retry(
                    subject + " asked to be tried again" + complaint().afterColon(), log());
        }
        if (ProcessTree.wasAskedToStop(status)) {
            return new Outcome.Retry(subject + " was stopped by a signal (status " + status + ").", log(), true);
        }
        if (ProcessTree.endedFromOutside(status)) {
            return new Outcome.Failure(
                    subject + " was killed by a signal (status " + status + ").", log(), true, attachments);
        }
        return failure(subject + " exited with status " + status + complaint().afterColon());
    }

    private Outcome cutShort() {
        return new Outcome.Retry("A signal reached the run, so it may have stopped early.", log(), true);
    }

    private Outcome read(Execution.Report report, RunFiles files, NamedFiles named) throws IOException {
        if (report.status() != 0) {
            notes.add("The exit status was " + report.status() + ".");
        }
        if (spec.results().isEmpty()) {
            return success(named.withoutLeftovers(printout.readings()), files);
        }
        RunFiles.Search search = files.find(spec.results().get());
        if (!(search instanceof RunFiles.Written file)) {
            return failure(
                    Files.exists(folder.resolve(spec.results().get()))
                            ? "Cannot read the results: " + ((RunFiles.NotWritten) search).problem() + "."
                                    + said(List.of(), false)
                            : "The command wrote no " + spec.results().get()
                                    + complaint().afterColon());
        }
        if (Files.size(file.path()) > LARGEST_RESULTS_MIB << 20) {
            return failure(
                    file.name() + " is past the limit of " + LARGEST_RESULTS_MIB + " MiB. Write only the outputs.");
        }
        OutputFile results = OutputFile.read(file);
        String copied = results.copiedLines() > 0 ? results.copiedStart() : "";
        if (spec.dakota().isPresent()) {
            try {
                return success(spec.dakota().get().readings(task, file.name(), results.ownText()), files);
            } catch (Dakota.WrongResults e) {
                return failure(e.getMessage() + (copied.isEmpty() ? "" : " " + copied + ".") + said(List.of(), false));
            }
        }
        Printout written = new Printout(file.name(), unruled);
        byte[] bytes = results.ownText().getBytes(UTF_8);
        written.add(bytes, bytes.length);
        Map<String, Reading> readings = new LinkedHashMap<>(written.readings());
        if (!copied.isEmpty()) {
            unruled.forEach(name -> readings.putIfAbsent(name, new Reading.Unreadable(copied)));
        }
        return success(readings, files);
    }

    /** Outputs that do not serve this job are delivered all the same: a changed job may have a use for them. */
    private Outcome success(Map<String, Reading> printed, RunFiles files) throws IOException {
        List<String> needed = task.getNeededOutputsList();
        Map<String, Reading> readings = new LinkedHashMap<>(spec.outputs().read(files, execution.output()::whole));
        readings.forEach((name, reading) -> {
            if (reading instanceof Reading.Unreadable unreadable && !needed.contains(name)) {
                notes.add(Outputs.problem(name, unreadable));
            }
        });
        printed.forEach(readings::putIfAbsent);
        Outputs outputs = Outputs.of(readings, needed);
        outputs.listsLeftOut().stream()
                .filter(note -> !notes.contains(note))
                .limit(MOST_PROBLEMS)
                .forEach(notes::add);
        if (outputs.listsLeftOut().size() > MOST_PROBLEMS) {
            notes.add("In all, " + outputs.listsLeftOut().size() + " lists are not stored.");
        }
        List<String> lacking = Inputs.lacking(task, outputs.values(), outputs.lists());
        String remark = lacking.isEmpty()
                ? ""
                : said(lacking, readings.isEmpty()) + " "
                        + outputs.problems().stream().limit(MOST_PROBLEMS).collect(Collectors.joining(" "));
        return new Outcome.Success(
                outputs.values(), outputs.lists(), attachments, log(), remark.strip(), outputs.origins());
    }

    private String said(List<String> about, boolean lastResort) {
        return complaint()
                .quote(about, lastResort)
                .map(quote -> " The command said: " + quote + (quote.endsWith(".") ? "" : "."))
                .orElse("");
    }

    /** A file that was cut short can still give numbers, and wrong ones. */
    private boolean isSpoiltByAFullDisk(Outcome outcome) {
        boolean complete = outcome instanceof Outcome.Success success
                && Inputs.lacking(task, success.outputs(), success.lists()).isEmpty();
        boolean fromFiles =
                spec.results().isPresent() || !spec.outputs().files().isEmpty();
        return ((!complete || spec.runsInScratch()) && Scratch.isFull(folder))
                || ((!complete || fromFiles) && complaint().namesAFullDisk());
    }

    private Outcome failure(String reason) {
        return new Outcome.Failure(reason, log(), false, attachments);
    }

    private Complaint complaint() {
        return new Complaint(
                execution.output().text(Execution.KEPT_BYTES),
                execution.errors().text(Execution.KEPT_BYTES),
                logs);
    }

    private String log() {
        List<String> parts = new ArrayList<>(List.of(
                execution.output().text(LOGGED_BYTES), execution.errors().text(LOGGED_BYTES)));
        logs.forEach((name, text) -> parts.add(
                "--- " + name + " ---\n" + text.substring(Math.max(0, text.length() - LOGGED_FILE_CHARACTERS))));
        notes.forEach(note -> parts.add(Outcome.NOTE + note + "\n"));
        StringBuilder log = new StringBuilder();
        for (String part : parts) {
            boolean open = !log.isEmpty() && log.charAt(log.length() - 1) != '\n' && !part.isEmpty();
            log.append(open ? "\n" : "").append(part);
        }
        return log.toString();
    }
}
