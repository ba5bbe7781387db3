package io.navrig.cli;

import io.navrig.accel.Compute;
import io.navrig.export.Export;
import io.navrig.export.IqExport;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import io.navrig.rf.IqFormat;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The form of exported baseband. */
final class IqOptions {
    @Option(
            names = "--rate",
            paramLabel = "RATE",
            order = 10,
            description = "Of iq, from 2Msps to 64Msps. Default: 2.6Msps.")
    private @Nullable String rate;

    @Option(
            names = "--samples",
            paramLabel = "int8|int12|int16",
            order = 11,
            description = "Of iq; int12 is in 16-bit words. Default: int8.")
    private @Nullable String samples;

    @Option(
            names = "--no-thermal-noise",
            order = 12,
            description = "Leave it out of iq, for a radio whose attenuator sets the C/N0.")
    private boolean noThermalNoise;

    Export export(Compute compute) {
        return new IqExport(format(), compute);
    }

    /** For an export that is not of baseband. */
    void requireUnused() {
        if (rate != null || samples != null || noThermalNoise) {
            throw new InputException("--rate, --samples and --no-thermal-noise are only for --to iq");
        }
    }

    private IqFormat format() {
        List<IqFormat.Depth> depths = Arrays.asList(IqFormat.Depth.values());
        List<String> names = depths.stream().map(Wording::label).toList();
        return new IqFormat(
                rate == null
                        ? IqFormat.DEFAULT.samplesPerS()
                        : IqFormat.parseRate(rate, cause -> new InputException("--rate: " + cause)),
                samples == null
                        ? IqFormat.DEFAULT.depth()
                        : depths.get(names.indexOf(NavrigCommand.choose("--samples", samples, names))),
                !noThermalNoise);
    }
}
