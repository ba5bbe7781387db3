package io.navrig.fault;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.rtcm.RtcmEncoder;
import io.navrig.format.ubx.UbxEncoder;
import io.navrig.testing.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Samples as RTKLIB makes them out after they have been over a link. */
final class Rtklib {
    private Rtklib() {}

    /** Leaves link.obs and link.nav in the folder. The format is rtcm3 or ubx. */
    static void convert(Path folder, String format, List<Sample> samples) throws IOException, InterruptedException {
        Function<Sample, Optional<byte[]>> encoder =
                "ubx".equals(format) ? new UbxEncoder(_ -> {})::encode : new RtcmEncoder(_ -> {})::encode;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        samples.forEach(sample -> encoder.apply(sample).ifPresent(bytes::writeBytes));
        Files.write(folder.resolve("link.bin"), bytes.toByteArray());
        LocalDateTime start = samples.getFirst().time().calendar();
        // Its decoders take the 1024-week era from the system clock.
        Fixtures.requirePrograms("convbin");
        Fixtures.counterpart(
                folder,
                new byte[0],
                "faketime",
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).format(start),
                "convbin",
                "-r",
                format,
                "-tr",
                DateTimeFormatter.ofPattern("uuuu/MM/dd", Locale.ROOT).format(start),
                DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).format(start),
                "-v",
                "3.04",
                "-o",
                "link.obs",
                "-n",
                "link.nav",
                "link.bin");
    }

    /** Single-point fixes from those files, by their time. */
    static Map<GpsTime, Geodetic> solve(Path folder) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("single.conf"),
                "pos1-ionoopt=brdc\npos1-tropopt=saas\npos1-navsys=9\nout-timeform=tow\n");
        return Fixtures.counterpart(
                        folder, new byte[0], "rnx2rtkp", "-k", "single.conf", "-p", "0", "link.obs", "link.nav")
                .lines()
                .filter(line -> !line.startsWith("%"))
                .map(line -> Arrays.stream(line.strip().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .collect(Collectors.toMap(
                        row -> GpsTime.ofWeek((int) row[0], row[1]).roundedTo(10_000_000),
                        row -> Geodetic.ofDegrees(row[2], row[3], row[4])));
    }
}
