package io.navrig.format.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.DataFile;
import io.navrig.format.TimeText;
import io.navrig.input.Bytes;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Json;
import io.navrig.input.Source;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * An unbroken recording of one channel of complex samples around GPS L1.
 *
 * @param start of the first sample; in week 0 if the file does not say
 * @param blocks the whole lengths of {@link AntennaEpoch#INTERVAL_NS} in it
 */
public record SigmfFile(
        Path meta, Path data, SampleType type, int samplesPerS, double centreHz, GpsTime start, long blocks)
        implements DataFile {
    private static final int BLOCKS_PER_S = (int) (1_000_000_000L / AntennaEpoch.INTERVAL_NS);
    private static final String META = ".sigmf-meta";
    private static final String DATA = ".sigmf-data";
    private static final double MIN_RATE = 2e6;
    private static final double MAX_RATE = 64e6;
    private static final int RATE_STEP = 1000;
    private static final double HALF_BAND_HZ = 1e6;
    private static final long MAX_META_BYTES = 16 << 20;

    /** Bare samples show nothing of their kind, so they are known by the description beside them. */
    public static Optional<DataFile> recognise(Path file) {
        String name = String.valueOf(file.getFileName());
        if (name.matches("(?s).*\\.sigmf((-meta|-data)?\\.(gz|xz|zip|bz2))?")) {
            throw new InputException(file, "unpack this first, and name the " + META + " file");
        }
        Path meta = sibling(file, DATA, META).orElse(file);
        if (name.endsWith(DATA) && !Files.exists(meta)) {
            throw new InputException(file, "its description, " + meta.getFileName() + ", must be beside it");
        }
        String head = new String(Bytes.head(meta, TextFile.HEAD_CHARS), StandardCharsets.ISO_8859_1);
        boolean looksRight =
                head.matches("(?s)[^\\w<]{0,20}\\{\\s*\"(global|captures|annotations)\".*") && head.contains("\"core:");
        return looksRight || name.endsWith(META) || name.endsWith(DATA) ? Optional.of(read(meta)) : Optional.empty();
    }

    @Override
    public String kind() {
        return "SigMF baseband";
    }

    @Override
    public Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
        Iterator<Long> numbers = LongStream.range(0, blocks).iterator();
        return Optional.of(() -> numbers.hasNext()
                ? new RecordedSignal(start.plusNanos(numbers.next() * AntennaEpoch.INTERVAL_NS), 0)
                : null);
    }

    @Override
    public Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("datatype", type.name());
        facts.put("samples per s", samplesPerS);
        facts.put("centre hz", Math.round(centreHz));
        if (start.week() > 0) {
            facts.put("start", UtcTime.of(start).toString());
        }
        facts.put("duration s", (double) blocks / BLOCKS_PER_S);
        return facts;
    }

    public int bytesPerBlock() {
        return samplesPerS / BLOCKS_PER_S * type.bytesPerSample();
    }

    private static SigmfFile read(Path meta) {
        if (size(meta) > MAX_META_BYTES) {
            throw new InputException(meta, "a SigMF description may have 16 MB at most");
        }
        JsonNode root = Json.read(meta, JsonNode.class);
        JsonNode global = root.path("global");
        String datatype = global.path("core:datatype").asText();
        SampleType type = SampleType.named(datatype)
                .orElseThrow(() -> new InputException(
                        meta,
                        "core:datatype is " + Wording.quote(datatype) + ", and navrig reads " + SampleType.KNOWN));
        double rate = global.path("core:sample_rate").asDouble();
        if (!(rate >= MIN_RATE && rate <= MAX_RATE) || rate % RATE_STEP != 0) {
            throw new InputException(
                    meta, "core:sample_rate must be from 2 to 64 million, and a multiple of " + RATE_STEP);
        }
        JsonNode capture = root.path("captures").path(0);
        if (root.path("captures").size() > 1
                || global.path("core:num_channels").asInt(1) != 1
                || capture.path("core:sample_start").asLong()
                        != global.path("core:offset").asLong()
                || capture.path("core:header_bytes").asLong() != 0
                || global.path("core:trailing_bytes").asLong() != 0) {
            throw new InputException(
                    meta, "navrig plays one channel and one capture segment, which must fill the dataset");
        }
        double centreHz = capture.path("core:frequency").asDouble();
        if (!(Math.abs(centreHz - Signal.L1_CA.frequencyHz()) <= rate / 2 - HALF_BAND_HZ)) {
            throw new InputException(
                    meta,
                    "the capture needs a core:frequency whose band holds GPS L1, 1575.42 MHz, and 1 MHz each side");
        }
        Path data = dataset(meta, global);
        long blocks = size(data) / (Math.round(rate / BLOCKS_PER_S) * type.bytesPerSample());
        if (blocks == 0) {
            throw new InputException(data, "it holds less than 10 ms of samples");
        }
        return new SigmfFile(meta, data, type, (int) rate, centreHz, start(meta, capture), blocks);
    }

    private static Path dataset(Path meta, JsonNode global) {
        String named = global.path("core:dataset").asText();
        if (named.matches("(?s).*[/\\\\\\p{Cntrl}].*")) {
            throw new InputException(meta, "core:dataset must name a file in the same folder");
        }
        return named.isEmpty()
                ? sibling(meta, META, DATA)
                        .orElseThrow(() -> new InputException(
                                meta, "its name must end in " + META + ", so that its " + DATA + " can be found"))
                : meta.resolveSibling(named);
    }

    private static GpsTime start(Path meta, JsonNode capture) {
        try {
            return capture.has("core:datetime")
                    ? TimeText.iso(capture.path("core:datetime").asText())
                            .inZone(ZoneOffset.UTC)
                            .toGps()
                    : new GpsTime(0);
        } catch (DateTimeException e) {
            throw new InputException(meta, "core:datetime: " + e.getMessage()).because(e);
        }
    }

    private static Optional<Path> sibling(Path file, String ending, String other) {
        String name = String.valueOf(file.getFileName());
        return name.endsWith(ending)
                ? Optional.of(file.resolveSibling(name.substring(0, name.length() - ending.length()) + other))
                : Optional.empty();
    }

    private static long size(Path file) {
        try {
            return Files.size(file);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }
}
