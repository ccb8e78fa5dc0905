package io.infill.cli.launch;

import static io.infill.text.InvalidInputException.quote;

import io.infill.cli.client.Remote;
import io.infill.cli.client.ServiceClient;
import io.infill.cli.results.ResultFolder;
import io.infill.db.DataFolder;
import io.infill.db.FolderInUseException;
import io.infill.extension.command.CommandFailure;
import io.infill.job.rest.JobView;
import io.infill.worker.evaluator.Evaluator;
import io.infill.worker.fleet.Worker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The job that a command names: by its id on a service, or by its results folder. A folder's job is reached through the
 * Infill that runs there, or else through a service that lives as long as this object.
 */
public final class OpenJob implements AutoCloseable {
    private static final Duration FOLDER_PATIENCE = Duration.ofSeconds(90);
    private static final Duration POLL = Duration.ofMillis(200);

    /** Work that needs a worker. */
    public interface Simulating {
        void run() throws InterruptedException;
    }

    private final ServiceClient client;
    private final String id;
    private final Optional<Path> folder;
    private final Optional<LocalService> own;

    private OpenJob(ServiceClient client, String id, Optional<Path> folder, Optional<LocalService> own) {
        this.client = client;
        this.id = id;
        this.folder = folder;
        this.own = own;
    }

    /** A name of digits alone is an id; such a folder is written ./1. */
    public static OpenJob named(String name, Remote remote) throws IOException, InterruptedException {
        if (name.matches("\\d+") || (name.matches("[\\w-]+") && !Files.exists(Path.of(name)) && remote.hasToken())) {
            return new OpenJob(remote.client(), name, Optional.empty(), Optional.empty());
        }
        Path folder = Path.of(name);
        if (!Storage.exists(folder)) {
            throw CommandFailure.wrongInput(
                    Files.isDirectory(folder)
                            ? folder
                                    + " holds no database. Name the --out folder of 'infill run', or a job's id; an exported folder has only its files."
                            : quote(name)
                                    + " is neither a job's id nor a folder. Name the --out folder of 'infill run', or an id that 'infill status' lists.");
        }
        long giveUp = System.nanoTime() + FOLDER_PATIENCE.toNanos();
        while (System.nanoTime() - giveUp < 0) {
            Optional<DataFolder> free = lockUnlessServed(folder);
            if (free.isPresent()) {
                return inOwnService(folder, new LocalService(free.get(), Optional.empty()));
            }
            Optional<ServiceClient> running = ServiceAddress.in(folder).map(ServiceAddress::client);
            if (running.isPresent()) {
                return new OpenJob(running.get(), jobOf(folder, running.get()), Optional.of(folder), Optional.empty());
            }
            // Another Infill is starting or stopping there, or is busy with one command.
            Thread.sleep(POLL.toMillis());
        }
        throw CommandFailure.failed(
                "The folder " + folder
                        + " is in use by an Infill that does not answer for it. Stop that one, or give the job's id and --url.");
    }

    /** The job of a folder, for as long as an Infill is running it there. */
    public static Optional<JobView> runningIn(String name) throws IOException {
        Path folder = Path.of(name);
        if (name.matches("\\d+") || !LastRun.isIn(folder)) {
            return Optional.empty();
        }
        Optional<DataFolder> free = lockUnlessServed(folder);
        free.ifPresent(DataFolder::close);
        try {
            return ServiceAddress.in(folder)
                    .map(address -> address.client().jobs())
                    .filter(jobs -> !jobs.isEmpty())
                    .map(jobs -> jobs.get(jobs.size() - 1));
        } catch (CommandFailure gone) {
            return Optional.empty();
        }
    }

    public ServiceClient client() {
        return client;
    }

    public String id() {
        return id;
    }

    public Optional<Path> folder() {
        return folder;
    }

    /** Whether it is a folder in which nothing else runs, so that no design is being simulated. */
    public boolean dormant() {
        return own.isPresent();
    }

    /**
     * Brings a folder's result files up to date.
     *
     * @param changed whether the command has changed the job
     */
    public void refreshFiles(boolean changed) throws IOException {
        if (folder.isEmpty() || !(changed || dormant())) {
            return;
        }
        ResultFolder results = new ResultFolder(folder.get());
        JobView job = client.job(id);
        if ((results.holds(job) || LastRun.isIn(folder.get())) && (changed || !results.isCurrent(job))) {
            results.write(client, job, dormant() ? ResultFolder.FULL_WAIT : ResultFolder.BRIEF_WAIT);
        }
    }

    /** Gives a dormant folder a worker for a while, which takes none of this job's own designs. */
    public void withWorker(Evaluator evaluator, int slots, Simulating work) throws InterruptedException {
        boolean running = client.job(id).state().equals("running");
        if (running) {
            client.control(id, "pause");
        }
        Worker worker = own.orElseThrow().startWorker(evaluator, slots);
        try {
            work.run();
        } finally {
            LocalService.stop(worker);
            if (running) {
                client.control(id, "resume");
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (own.isPresent()) {
            own.get().close();
        }
    }

    /** An 'infill serve' that listens on its host's own address can be reached from other hosts. */
    private static Optional<DataFolder> lockUnlessServed(Path folder) throws IOException {
        try {
            return Storage.tryLock(folder);
        } catch (FolderInUseException elsewhere) {
            ServiceAddress address = ServiceAddress.in(folder)
                    .filter(published -> !published.isLoopback())
                    .orElseThrow(() -> elsewhere);
            try {
                address.client().jobs();
                return Optional.empty();
            } catch (CommandFailure silent) {
                throw elsewhere;
            }
        }
    }

    private static OpenJob inOwnService(Path folder, LocalService service) throws IOException {
        try {
            return new OpenJob(
                    service.client(), jobOf(folder, service.client()), Optional.of(folder), Optional.of(service));
        } catch (CommandFailure | IOException failure) {
            service.close();
            throw failure;
        }
    }

    private static String jobOf(Path folder, ServiceClient client) throws IOException {
        List<JobView> jobs = client.jobs();
        if (jobs.isEmpty()) {
            throw CommandFailure.wrongInput("The folder " + folder + " holds no job. 'infill run' starts one.");
        }
        JobView first = jobs.get(jobs.size() - 1);
        if (jobs.size() > 1 && !LastRun.isIn(folder) && !new ResultFolder(folder).holds(first)) {
            throw CommandFailure.wrongInput("The folder " + folder + " holds " + jobs.size()
                    + " jobs. Run 'infill serve --data " + folder + "' and give a job's id.");
        }
        return first.id();
    }
}
