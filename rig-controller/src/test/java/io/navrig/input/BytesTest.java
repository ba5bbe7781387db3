package io.navrig.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.navrig.testing.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BytesTest {
    private static final List<String> LINES = IntStream.range(0, 30_000)
            .mapToObj(i -> i + "," + i * 7919 % 10_007)
            .toList();
    private static final byte[] TEXT =
            LINES.stream().collect(Collectors.joining("\n", "", "\n")).getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"gzip, gzip -c", "bzip2, bzip2 -c -1", "xz, xz -c -1", "zip, zip -q"})
    void whatTheUsualProgramsPackIsReadAndACutGivesWholeLinesOnly(String name, String command) throws Exception {
        byte[] packed = packed(command, TEXT);
        Path file = write(packed);
        assertThat(Bytes.compression(file)).containsExactly(name);
        assertThat(Fixtures.all(new TextFile(file))).isEqualTo(LINES);

        byte[] twice = "zip".equals(name) ? packed : joined(packed, packed);
        write(Arrays.copyOf(twice, twice.length * 9 / 10));
        Damage damage = new Damage();
        List<String> lines = Fixtures.all(new TextFile(file, damage));
        assertThat(lines).hasSizeGreaterThan("zip".equals(name) ? 20_000 : 29_000);
        assertThat(IntStream.range(0, lines.size())).allMatch(i -> lines.get(i).equals(LINES.get(i % LINES.size())));
        assertThat(damage.tallies()).singleElement().asString().contains("cut short");
        assertThatThrownBy(() -> Fixtures.all(new TextFile(file))).hasMessageContaining("cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip -c", "bzip2 -c -1", "xz -c -1", "zip -q"})
    void aChangedByteGivesTheSameTextOrAReportButNeverOtherText(String command) throws Exception {
        byte[] text = Arrays.copyOf(TEXT, 3000);
        byte[] packed = packed(command, text);
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            byte[] changed = packed.clone();
            changed[10 + random.nextInt(changed.length - 10)] ^= (byte) (1 + random.nextInt(255));
            Damage damage = new Damage();
            try (InputStream bytes = Bytes.open(write(changed), damage)) {
                assertThat(Arrays.equals(bytes.readAllBytes(), text)
                                || !damage.tallies().isEmpty())
                        .isTrue();
            } catch (IOException | InputException e) {
                assertThat(e.getMessage()).isNotBlank();
            }
        }
    }

    @Test
    void unixCompressIsRead() {
        Path file = Fixtures.data("formats/rinex/georinex/ac660270.18o.Z");
        assertThat(Bytes.compression(file)).containsExactly("compress");
        assertThat(Fixtures.all(new TextFile(file)).getFirst()).contains("RINEX VERSION / TYPE");
    }

    @Test
    void everyMemberOfAGzipFileIsReadAndADamagedOneIsNotTakenForTheEnd() throws IOException {
        byte[] member = gzip(TEXT);
        byte[] both = joined(member, member);
        assertThat(Fixtures.all(new TextFile(write(joined(both, new byte[512])))))
                .hasSize(2 * LINES.size());
        both[member.length] = 'x';
        assertThatThrownBy(() -> Fixtures.all(new TextFile(write(both)))).hasMessageContaining("other than gzip");
    }

    @Test
    void layersAreNamedAndLimited() throws IOException {
        byte[] three = gzip(zip(gzip(TEXT), "log.gz"));
        assertThat(Bytes.compression(write(three))).containsExactly("gzip", "zip", "gzip");
        assertThat(Fixtures.all(new TextFile(write(three)))).isEqualTo(LINES);
        assertThatThrownBy(() -> Bytes.head(write(gzip(three)), 1)).hasMessageContaining("3 times over at most");
    }

    @Test
    void aZipArchiveMustHoldOneDataFile() throws IOException {
        assertThat(Bytes.head(write(zip(TEXT, "logs/", "__MACOSX/._a.csv", "logs/a.csv")), 3))
                .asString()
                .isEqualTo("0,0");
        byte[] two = zip(TEXT, "a.obs", "a.nav");
        assertThatThrownBy(() -> Bytes.head(write(two), 1)).hasMessageContainingAll("'a.obs'", "'a.nav'");
        assertThatThrownBy(() -> Fixtures.all(new TextFile(write(gzip(two)))))
                .hasMessageContainingAll("'a.obs'", "'a.nav'");
        assertThatThrownBy(() -> Bytes.head(write(zip(TEXT, "[Content_Types].xml", "xl/workbook.xml")), 1))
                .hasMessageContaining("save the table as CSV");
    }

    @Test
    void aBombIsRefusedLongBeforeItsEnd() throws IOException {
        byte[] member = gzip(new byte[8 << 20]);
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        for (int i = 0; i < 1000; i++) {
            bomb.write(member);
        }
        try (InputStream bytes = Bytes.open(write(bomb.toByteArray()))) {
            assertThatThrownBy(() -> bytes.skipNBytes(100 << 20)).hasMessageContaining("500 times its size");
        }
    }

    @Test
    void endlessEmptyLinesAreRefused() throws IOException {
        try (TextFile text = new TextFile(write("\n \n".repeat(550_000).getBytes(StandardCharsets.UTF_8)))) {
            assertThatThrownBy(text::nextNonBlank).hasMessageContaining("empty lines in a row");
        }
    }

    @Test
    void aPipeIsRefusedWithoutWaitingForAWriter() throws Exception {
        Fixtures.counterpart(folder, new byte[0], "mkfifo", "pipe");
        assertThatThrownBy(() -> Bytes.head(folder.resolve("pipe"), 1)).hasMessageContaining("cannot be read twice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "UTF-32LE", "UTF-32BE"})
    void encodingsAreToldByContent(String encoding) throws IOException {
        String line = "Stra\u00dfe 5 \u00b0/s \u20ac caf\u00e9";
        assertThat(Fixtures.all(new TextFile(write((line + "\r\n").repeat(2000).getBytes(Charset.forName(encoding))))))
                .hasSize(2000)
                .containsOnly(line);
    }

    @Test
    void aCodePageIsNotGuessedForNamesInYaml() throws IOException {
        Setting root = Yaml.read(write("# \u00e9\nname: Pr\u00fcfstand\n".getBytes(StandardCharsets.ISO_8859_1)));
        assertThatThrownBy(() -> root.get("name").text()).hasMessageContaining("save the file as UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "-", "1e", "1e+", "e5", "1.2.3", "1f", "0x10", "NaN", "1 2", "1+2", "1e999"})
    void onlyDecimalsAreNumbers(String text) {
        assertThat(TextFile.parseNumber(text)).isEmpty();
    }

    @Test
    void numbersAreRoundedAsTheJdkRoundsThem() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(17))
                    .toPlainString();
            assertThat(TextFile.parseNumber(text)).hasValue(Double.parseDouble(text));
        }
    }

    private Path write(byte[] content) throws IOException {
        return Files.write(folder.resolve("log"), content);
    }

    private byte[] packed(String command, byte[] content) throws IOException, InterruptedException {
        Fixtures.requirePrograms(command.split(" ")[0]);
        Fixtures.counterpart(folder, content, "sh", "-c", command + " > packed");
        return Files.readAllBytes(folder.resolve("packed"));
    }

    private static byte[] joined(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    private static byte[] zip(byte[] content, String... names) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (String name : names) {
                out.putNextEntry(new ZipEntry(name));
                out.write(content);
            }
        }
        return packed.toByteArray();
    }
}
