package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.core.time.UtcTime;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportIqTest {
    private static final String RECEIVER = """
            [GNSS-SDR]
            GNSS-SDR.internal_fs_sps=2600000
            SignalSource.implementation=File_Signal_Source
            SignalSource.filename=l1.sigmf-data
            SignalSource.item_type=ibyte
            SignalSource.sampling_frequency=2600000
            SignalConditioner.implementation=Signal_Conditioner
            DataTypeAdapter.implementation=Ibyte_To_Complex
            Channels_1C.count=12
            Acquisition_1C.implementation=GPS_L1_CA_PCPS_Acquisition
            Acquisition_1C.pfa=0.01
            Acquisition_1C.doppler_max=5000
            Acquisition_1C.doppler_step=250
            Tracking_1C.implementation=GPS_L1_CA_DLL_PLL_Tracking
            TelemetryDecoder_1C.implementation=GPS_L1_CA_Telemetry_Decoder
            Observables.implementation=Hybrid_Observables
            PVT.implementation=RTKLIB_PVT
            PVT.positioning_mode=Single
            PVT.iono_model=Broadcast
            PVT.trop_model=OFF
            PVT.flag_rtcm_server=false
            """;
    /** Whole lines only, since its threads print into one another's. */
    private static final Pattern FIX = Pattern.compile(
            "Position at (\\d{4}-\\w{3}-\\d\\d [\\d:.]+) UTC using \\d+ observations is Lat = ([\\d.]+) .deg., Long = ([\\d.]+) .deg.");

    private static final DateTimeFormatter FIX_TIME =
            DateTimeFormatter.ofPattern("yyyy-MMM-dd HH:mm:ss[.SSSSSS]", Locale.US);

    @TempDir
    Path folder;

    /** The fixes are matched to the truth by their UTC, so a wrong count of leap seconds would show too. */
    @Test
    void gnssSdrFollowsADrive() throws IOException, InterruptedException {
        Fixtures.requirePrograms("gnss-sdr");
        assertThat(export(70, Fixtures.DRIVING, "--to iq").status()).isZero();
        Files.writeString(out("receiver.conf"), RECEIVER);
        String printed =
                Fixtures.counterpart(out(""), new byte[0], "gnss-sdr", "--config_file=receiver.conf", "--log_dir=.");

        NavigableMap<Double, double[]> truth = new TreeMap<>();
        Files.readAllLines(out("truth.csv")).stream()
                .skip(1)
                .map(row -> Stream.of(row.split(","))
                        .limit(4)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .forEach(row -> truth.put(row[1], row));
        double[] errorsM = FIX.matcher(printed)
                .results()
                .mapToDouble(fix -> errorM(fix, truth))
                .sorted()
                .toArray();
        assertThat(errorsM).hasSizeGreaterThan(10);
        assertThat(errorsM[errorsM.length / 2]).isLessThan(5);
    }

    @Test
    void theMetadataDescribesTheSamples() throws IOException {
        assertThat(export(
                                1,
                                Fixtures.AT_REST + ", cn0: 30dBHz",
                                "--to iq --rate 2.048Msps --samples int16 --backend scalar")
                        .status())
                .isZero();
        JsonNode meta = new ObjectMapper().readTree(out("l1.sigmf-meta").toFile());
        assertThat(List.of(
                        meta.at("/global/core:datatype").asText(),
                        meta.at("/global/core:sample_rate").asText(),
                        meta.at("/captures/0/core:frequency").asText(),
                        meta.at("/captures/0/core:datetime").asText()))
                .containsExactly("ci16_le", "2048000", "1575420000", "2026-03-02T10:00:00.000Z");
        ShortBuffer values = ByteBuffer.wrap(Files.readAllBytes(out("l1.sigmf-data")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        assertThat(values.limit()).isBetween(2 * 2_048_000, 2 * (2_048_000 + 20_480));
        assertThat(Math.sqrt(IntStream.range(0, values.limit())
                        .mapToDouble(i -> values.get(i) * values.get(i))
                        .average()
                        .orElseThrow()))
                .isCloseTo(meta.at("/global/navrig:noise_floor_sigma").asDouble(), within(1.5));
    }

    @ParameterizedTest
    @CsvSource({
        "--to iq --rate 1Msps, --rate: the sample rate must be from 2 Msps to 64 Msps",
        "--to iq --rate 2600100sps, a multiple of 1 ksps",
        "--to iq --rate 2.6, needs a unit",
        "--to iq --samples float, --samples:",
        "--to rinex --no-thermal-noise, only for --to iq"
    })
    void badFlagsAreRefusedAndLeaveNothing(String flags, String words) throws IOException {
        Cli refused = export(1, Fixtures.AT_REST, flags);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(words);
        assertThat(out("")).doesNotExist();
    }

    @Test
    void theBenchmarkFindsItsSatellitesInWhatItTimed() throws IOException {
        Cli bench = Cli.run("bench", "iq", "--json", "--duration", "1s", "--backend", "scalar");
        JsonNode result = new ObjectMapper().readTree(bench.out());
        assertThat(result.get("cn0_error_db").asDouble()).isStrictlyBetween(0.0, 0.5);
        assertThat(result.get("times_real_time").asDouble()
                        * result.get("seconds").asDouble())
                .isCloseTo(result.get("signal_seconds").asDouble(), within(1e-6));
    }

    private static double errorM(MatchResult fix, NavigableMap<Double, double[]> truth) {
        double towS = UtcTime.of(LocalDateTime.parse(fix.group(1), FIX_TIME).toInstant(ZoneOffset.UTC))
                .toGps()
                .towS();
        double[] row = truth.floorEntry(towS + 0.005).getValue();
        return 111_200
                * Math.hypot(
                        Double.parseDouble(fix.group(2)) - row[2],
                        (Double.parseDouble(fix.group(3)) - row[3]) * Math.cos(Math.toRadians(row[2])));
    }

    private Cli export(int durationS, String keys, String flags) throws IOException {
        Path scenario = Files.writeString(folder.resolve("scenario.yaml"), Fixtures.simulated(durationS, keys));
        return Cli.run(Stream.concat(Stream.of("export", scenario, "--out", out("")), Arrays.stream(flags.split(" ")))
                .toArray());
    }

    private Path out(String name) {
        return folder.resolve("out").resolve(name);
    }
}
