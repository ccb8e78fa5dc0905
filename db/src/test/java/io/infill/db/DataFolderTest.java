package io.infill.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFolderTest {
    private Path parent;
    private Path out;
    private Path data;

    @BeforeEach
    void nameFolders(@TempDir Path folder) throws IOException {
        parent = folder.toRealPath();
        out = parent.resolve("project/out");
        data = parent.resolve("project/data");
    }

    /** Each case changes some values of this process's own claim. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            killed on this host           | process=0                   | false | true
            before this host was rebooted | boot=b                      | true  | true
            in a container that has ended | processes=p                 | false | true
            on a host of the same name    | boot=b                      | false | false
            on another host               | boot=b host=node7           | false | false
            on a host that is long silent | boot=b host=node7           | true  | false
            in a container with own locks | processes=p lock=l          | false | false
            whose lock file was replaced  | lock=l                      | false | false
            that is still being written   | id= boot= host= processes=  | false | false
            """)
    void claimIsReplacedOnlyIfItsHolderHasEnded(String holder, String changes, boolean old, boolean free)
            throws IOException {
        Path claim = out.resolve("database/host");
        String text;
        try (DataFolder own = DataFolder.tryLock(out).orElseThrow()) {
            text = Files.readString(own.path().resolve("host")) + changes.replace(' ', '\n');
        }
        assertThat(claim).doesNotExist();
        Files.writeString(claim, text);
        Files.setLastModifiedTime(claim, FileTime.from(old ? Instant.ofEpochSecond(1) : Instant.now()));

        if (!free) {
            assertThatThrownBy(() -> DataFolder.tryLock(out))
                    .as(holder)
                    .isInstanceOf(FolderInUseException.class)
                    .hasMessageContainingAll(changes.contains("node7") ? "node7" : "host", "delete " + claim);
            assertThat(claim).hasContent(text);
            Files.delete(claim);
        }
        assertThat(lockedAt(out)).isEqualTo(out.resolve("database"));
    }

    @Test
    void linkSurvivesAMoveOfEitherEnd() throws IOException {
        Files.createDirectories(out.resolve("database"));
        DatabaseLink.create(out, data);
        assertThat(lockedAt(out)).isEqualTo(data.resolve("database"));

        Path renamed = Files.move(out, parent.resolve("renamed"));
        assertThat(lockedAt(renamed)).isEqualTo(data.resolve("database"));

        Path moved = Files.move(data, parent.resolve("moved"));
        assertThatThrownBy(() -> lockedAt(renamed)).hasMessageContainingAll(data.toString(), "--data");
        assertThatThrownBy(() -> DatabaseLink.create(renamed, data)).hasMessageContaining("does not hold");
        DatabaseLink.create(renamed, moved);
        assertThat(lockedAt(renamed)).isEqualTo(moved.resolve("database"));

        Path project = Files.createDirectory(parent.resolve("together"));
        Files.move(moved, project.resolve("moved"));
        assertThat(lockedAt(Files.move(renamed, project.resolve("renamed"))))
                .isEqualTo(project.resolve("moved/database"));
    }

    @Test
    void twoResultsFoldersNeverShareADatabase() throws IOException {
        DatabaseLink.create(out, data);
        Path other = parent.resolve("other");

        assertThatThrownBy(() -> DatabaseLink.create(other, data)).hasMessageContaining("belongs to");
        assertThatThrownBy(() -> DatabaseLink.create(other, out)).hasMessageContaining("another results folder");
        Files.copy(out.resolve("database"), other.resolve("database"));
        assertThatThrownBy(() -> lockedAt(other)).hasMessageContaining("belongs to the results folder " + out);
    }

    @ParameterizedTest
    @CsvSource({"database, not a database", "database/notes.txt, not a database", "database/cluster/base, already"})
    void linkReplacesNothingThatMatters(String name, String refusal) throws IOException {
        Path file = out.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "mine");

        assertThatThrownBy(() -> DatabaseLink.create(out, data)).hasMessageContaining(refusal);
        assertThat(file).hasContent("mine");
    }

    private static Path lockedAt(Path folder) throws IOException {
        try (DataFolder held = DataFolder.tryLock(folder).orElseThrow()) {
            return held.path();
        }
    }
}
