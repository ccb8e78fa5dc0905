package io.infill.service.store.job;

import io.infill.job.SourceText;
import io.infill.text.TextFiles;
import io.infill.text.document.Node;
import io.infill.text.document.YamlWriter;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps each job's file as its user wrote it. */
@Component
public final class JobSources {
    private final JdbcClient jdbc;

    JobSources(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Stores nothing, and returns false, if the text is not the job's file. */
    public boolean keep(Job job, byte[] file) {
        String text = TextFiles.decode(file).replace("\0", "");
        if (SourceText.fittedTo(job.spec().document(), text).isEmpty()) {
            return false;
        }
        jdbc.sql("UPDATE job SET file_text = ? WHERE id = ? AND amendment = ?")
                .params(text, job.id(), job.question().amendment())
                .update();
        return true;
    }

    /** The same for a file that has just been accepted. JSON on one line was written by a program, and is not kept. */
    public void keepIfWritten(Job job, byte[] file) {
        String text = TextFiles.decode(file).strip();
        if (!text.startsWith("{\"") || text.contains("\n")) {
            keep(job, file);
        }
    }

    /** The file with the budget that is in force: the user's own text if that still is the job's, and else written anew. */
    public String text(Job job) {
        Node.Mapping current = job.spec().document().with("budget", Integer.toString(job.budget()), Node.Kind.NUMBER);
        return jdbc.sql("SELECT file_text FROM job WHERE id = ? AND file_text IS NOT NULL")
                .param(job.id())
                .query(String.class)
                .optional()
                .flatMap(text -> SourceText.fittedTo(current, text))
                .orElseGet(() -> YamlWriter.write(current));
    }
}
