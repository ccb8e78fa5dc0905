package io.infill.core.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CheckpointTest {
    @Property(tries = 100, seed = "1")
    void valuesRoundTrip(@ForAll long whole, @ForAll double[] reals, @ForAll List<Integer> items) {
        CheckpointWriter writer =
                new CheckpointWriter("test", 2).writeLong(whole).writeDoubles(reals);
        CheckpointReader reader =
                new CheckpointReader(writer.writeList(items, writer::writeInt).toBytes(), "test", 3);
        assertThat(reader.version()).isEqualTo(2);
        assertThat(reader.readLong()).isEqualTo(whole);
        assertThat(reader.readDoubles()).containsExactly(reals);
        assertThat(reader.readList(reader::readInt)).isEqualTo(items);
        assertThatThrownBy(reader::readInt).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void refusesAFlippedBitAnotherFormatAndANewerVersion() {
        byte[] bytes = new CheckpointWriter("test", 2).writeDouble(1).toBytes();
        assertThatThrownBy(() -> new CheckpointReader(bytes, "other", 2)).hasMessageContaining("not of other");
        assertThatThrownBy(() -> new CheckpointReader(bytes, "test", 1)).hasMessageContaining("Upgrade");
        bytes[13] ^= 1;
        assertThatThrownBy(() -> new CheckpointReader(bytes, "test", 2)).hasMessageContaining("damaged");
    }
}
