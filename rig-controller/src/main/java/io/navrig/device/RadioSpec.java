package io.navrig.device;

import io.navrig.format.sigmf.SigmfFile;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import io.navrig.link.LinkSpec;
import io.navrig.rf.IqFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * One entry of a rig file's {@code links} that has {@code sdr}.
 *
 * @param transmitter empty for a pipe to a device that is a program
 * @param samplesPerS empty to follow the drive
 */
public record RadioSpec(
        String name,
        Setting setting,
        Optional<Transmitter> transmitter,
        OptionalInt samplesPerS,
        IqFormat.Depth depth,
        boolean withNoise) {
    public static final String KEY = "sdr";

    private static final List<String> TRANSMITTER_KEYS =
            List.of("transmit", "environment", "ready", "startup", "underrun", "buffer", "delay", "delay_tolerance");

    /**
     * The program that drives a real radio.
     *
     * @param underrun what it prints when the radio has run dry
     * @param bufferS the most that it may read ahead of the air
     * @param delayS from its first sample to the antenna, as the user has measured it
     * @param delayToleranceS by how much the real delay may exceed that
     */
    public record Transmitter(
            DeviceSpec.Program program,
            Optional<Pattern> underrun,
            double bufferS,
            double delayS,
            double delayToleranceS) {}

    /** Where the radio's output goes. There is no value for the open air. */
    private enum Containment {
        CABLE,
        SHIELD_BOX
    }

    public static RadioSpec read(Setting link) {
        link.allow(TRANSMITTER_KEYS, KEY, "send", "rate", "samples", "noise");
        LinkSpec.requireName(link, "link");
        link.get("send").choice("format that an sdr link can send", Map.of("iq", true));
        List<Setting> command = link.get(KEY).items();
        boolean virtual =
                command.size() == 1 && "virtual".equals(command.getFirst().verbatim());
        for (String key : TRANSMITTER_KEYS) {
            if (virtual && link.find(key).isPresent()) {
                throw link.get(key).error("only a link with a transmitter program has this");
            }
        }
        return new RadioSpec(
                link.name(),
                link.get(KEY),
                virtual ? Optional.empty() : Optional.of(transmitter(link)),
                link.find("rate").stream()
                        .mapToInt(rate -> IqFormat.parseRate(rate.text(), rate::error))
                        .findFirst(),
                link.get("samples", "int8").choice("type of sample", IqFormat.Depth.class),
                link.get("noise", "true").flag());
    }

    public boolean isVirtual() {
        return transmitter.isEmpty();
    }

    public String label() {
        return "link '" + name + "'";
    }

    /** What is sent of a drive, which may have a recording of its signal. */
    public IqFormat format(Optional<SigmfFile> recorded) {
        OptionalInt own = recorded.stream().mapToInt(SigmfFile::samplesPerS).findFirst();
        if (own.isPresent() && samplesPerS.isPresent() && !own.equals(samplesPerS)) {
            throw setting.error(label() + " has a rate of " + Wording.number(samplesPerS.getAsInt() / 1e6, 6)
                    + " Msps, and " + recorded.orElseThrow().meta() + " of "
                    + Wording.number(own.getAsInt() / 1e6, 6) + " Msps; the rig does not resample");
        }
        return new IqFormat(samplesPerS.orElse(own.orElse(IqFormat.DEFAULT.samplesPerS())), depth, withNoise);
    }

    private static Transmitter transmitter(Setting link) {
        if (link.find("transmit").isEmpty()) {
            throw link.error("this link would transmit GPS signals, which is illegal over the air and endangers others;"
                    + " join the radio to the device by a cable with attenuators or in a shield box, and say so with"
                    + " 'transmit: cable' or 'transmit: shield-box'");
        }
        link.get("transmit").choice("way to contain the signal", Containment.class);
        return new Transmitter(
                DeviceSpec.program(link, KEY),
                link.find("underrun").map(RadioSpec::pattern),
                link.get("buffer", "1s").quantity(Dimension.TIME, "50ms", "5s"),
                link.get("delay", "0s").quantity(Dimension.TIME, "0s", "1s"),
                link.get("delay_tolerance", "100ms").quantity(Dimension.TIME, "0s", "5s"));
    }

    private static Pattern pattern(Setting text) {
        try {
            Pattern pattern = Pattern.compile(text.verbatim(), Pattern.MULTILINE);
            if (pattern.matcher("").find()) {
                throw text.error("this matches even when the program prints nothing");
            }
            return pattern;
        } catch (PatternSyntaxException e) {
            throw text.error("not a regular expression: " + e.getDescription()).because(e);
        }
    }
}
