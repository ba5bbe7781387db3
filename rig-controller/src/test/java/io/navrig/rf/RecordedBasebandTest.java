package io.navrig.rf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.sample.RecordedSignal;
import io.navrig.drive.SignalFile;
import io.navrig.format.sigmf.SigmfFile;
import io.navrig.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedBasebandTest {
    private static final int RATE = 4_000_000;
    private static final String META = """
            { "global": { "core:datatype": "ci16_le", "core:sample_rate": 4e6 },
              "captures": [{ "core:sample_start": 0, "core:frequency": 1575420000 }] }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"INT16, 500, 3000, 500, 3000", "INT12, 500, 3000, 500, 2047", "INT16, 3, 3, 8192, 8192"})
    void theLevelIsKeptOnlyWhereTheRadioCanPlayIt(IqFormat.Depth depth, int usual, int peak, int usualOut, int peakOut)
            throws IOException {
        ShortBuffer out = secondBlock(META, depth, i -> i % 1000 == 1 ? peak : usual);

        assertThat((int) out.get(0)).isEqualTo(usualOut);
        assertThat((int) out.get(1)).isEqualTo(peakOut);
    }

    @Test
    void aCarrierAtL1ComesToRestInARecordingThatIsCentredAboveIt() throws IOException {
        double offsetHz = 123_456;
        ShortBuffer out = secondBlock(META.replace("1575420000", "1575543456"), IqFormat.Depth.INT16, i -> {
            double rad = -2 * Math.PI * offsetHz * (i >> 1) / RATE;
            return (int) Math.round(1000 * (i % 2 == 0 ? Math.cos(rad) : Math.sin(rad)));
        });

        for (int i = 0; i < out.limit(); i += 998) {
            assertThat((int) out.get(i)).isCloseTo(1000, within(2));
            assertThat((int) out.get(i + 1)).isCloseTo(0, within(2));
        }
    }

    @Test
    void silenceIsRefused() {
        assertThatThrownBy(() -> secondBlock(META, IqFormat.Depth.INT16, _ -> 0))
                .hasMessageContaining("holds no signal");
    }

    @ParameterizedTest
    @CsvSource({
        "sky.sigmf-meta, ci16_le, ri16_le, core:datatype is 'ri16_le'",
        "sky.sigmf-meta, 4e6, 1e6, core:sample_rate",
        "sky.sigmf-meta, 4e6, 40e6, less than 10 ms",
        "sky.sigmf-meta, 1575420000, 1227600000, core:frequency",
        "sky.sigmf-meta, \\A\\{, <, sky.sigmf-meta:1",
        "other.sigmf-data, ci16, ci16, other.sigmf-meta",
        "sky.sigmf, ci16, ci16, unpack"
    })
    void aFileThatCannotBePlayedIsRefusedWithItsCause(String name, String from, String to, String cause)
            throws IOException {
        Files.write(folder.resolve("sky.sigmf-data"), new byte[RATE / 25]);
        Path file = Files.writeString(folder.resolve(name), META.replaceAll(from, to));

        assertThatThrownBy(() -> SigmfFile.recognise(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private ShortBuffer secondBlock(String meta, IqFormat.Depth depth, IntUnaryOperator values) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(2 * RATE / 25).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; data.hasRemaining(); i++) {
            data.putShort((short) values.applyAsInt(i));
        }
        Files.write(folder.resolve("sky.sigmf-data"), data.array());
        SigmfFile file = (SigmfFile) SigmfFile.recognise(Files.writeString(folder.resolve("sky.sigmf-meta"), meta))
                .orElseThrow();
        try (RecordedBaseband blocks = new RecordedBaseband(
                () -> new RecordedSignal(file.start().plusSeconds(0.01), 0),
                new SignalFile(file, file.start()),
                new IqFormat(RATE, depth),
                1)) {
            return ByteBuffer.wrap(Objects.requireNonNull(blocks.next()).bytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
        }
    }
}
