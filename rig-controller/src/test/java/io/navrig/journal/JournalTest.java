package io.navrig.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.link.RigPart;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final List<JournalEntry> ENTRIES = List.of(
            new JournalEntry.Sent("gnss", -5, 6, 7, new byte[] {1, 2}),
            new JournalEntry.Received("nav", 8, new byte[] {3}),
            new JournalEntry.Stall(9, 10, RigPart.CABLE),
            new JournalEntry.End(11, JournalEntry.Ending.BROKEN, "unplugged"));

    @TempDir
    Path folder;

    @Test
    void aCutOrAFlippedBitAnywhereLeavesExactlyTheRecordsBeforeIt() throws IOException {
        Path file = folder.resolve("journal.bin");
        List<Long> ends = new ArrayList<>();
        try (JournalWriter writer = new JournalWriter(file)) {
            for (JournalEntry entry : ENTRIES) {
                writer.append(entry);
                writer.flush();
                ends.add(Files.size(file));
            }
        }
        byte[] whole = Files.readAllBytes(file);
        assertThat(Fixtures.all(new JournalReader(file)))
                .usingRecursiveComparison()
                .isEqualTo(ENTRIES);
        for (int offset = JournalFormat.MAGIC.length(); offset < whole.length; offset++) {
            int at = offset;
            int before = (int) ends.stream().filter(end -> end <= at).count();
            byte[] flipped = whole.clone();
            flipped[offset] ^= (byte) 0x80;
            assertThat(Fixtures.all(new JournalReader(Files.write(file, Arrays.copyOf(whole, offset)))))
                    .hasSize(before);
            JournalReader reader = new JournalReader(Files.write(file, flipped));
            assertThat(Fixtures.all(reader)).hasSize(before);
            assertThat(reader.damagedAtByte()).isPresent();
        }
    }
}
