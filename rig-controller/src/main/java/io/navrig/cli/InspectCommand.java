package io.navrig.cli;

import io.navrig.input.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Say what kind of file this is, what it holds, and what in it is damaged.",
        footer = {"", "Example: navrig inspect drive.ubx.gz"})
final class InspectCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "FILE",
            description =
                    "NMEA, UBX, RTCM 3, RINEX, SP3, Bias-SINEX, ANTEX, BLQ, ERP, candump, ASC, BLF, TRC, MDF 4, DBC, GPX, KML, RTKLIB .pos, CSV, TUM poses,"
                            + " Lanelet2 or ranges with satellite positions, compressed or not; or a comma2k19 segment or a folder of stereo images.")
    private Path file = Path.of("");

    @Option(names = "--json", order = 1, description = "Print the summary as JSON.")
    private boolean json;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    InspectCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Object> summary = InspectSummary.of(file, reading.resolve());
        String text = json ? Json.write(summary) : InspectText.of(summary);
        TableOutput.write(
                out -> {
                    out.write(text);
                    return 0;
                },
                null,
                List.of(),
                terminal);
        return 0;
    }
}
