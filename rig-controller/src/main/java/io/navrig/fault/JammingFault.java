package io.navrig.fault;

import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Interference: broadband noise, or one tone. Its level is its power against the noise in the main lobe of C/A. */
final class JammingFault extends WeakSignalFault {
    private static final double MAIN_LOBE_HZ = 2 * Channel.CA_CHIPS_PER_S;
    /** A front end passes nothing further from a carrier. */
    private static final double FRONT_END_HZ = 12e6;

    private final double levelDb;
    private final OptionalDouble toneHz;

    JammingFault(Setting setting) {
        super(aim(setting.allow(FaultSpec.COMMON_KEYS, "level", "tone", "signals", "ramp", "threshold")));
        levelDb = setting.get("level").quantity(Dimension.LEVEL, "-10dB", "60dB");
        toneHz = setting.find("tone").stream()
                .mapToDouble(tone -> tone.quantity(Dimension.FREQUENCY, "1150MHz", "1620MHz"))
                .findFirst();
    }

    private static Aim aim(Setting setting) {
        if (setting.find("tone").isPresent() && setting.find("signals").isPresent()) {
            throw setting.get("signals").error("a tone's frequency says which signals it jams");
        }
        return new Aim(
                setting,
                Aim.all(setting).satellites(),
                setting.find("signals").map(SignalChoice::read).orElse(SignalChoice.ALL));
    }

    @Override
    double lossDb(Channel channel, Now now) {
        if (toneHz.isEmpty()) {
            return riseDb(now);
        }
        double offsetHz = toneHz.getAsDouble() - channel.signal().frequencyHz();
        return Math.abs(offsetHz) > FRONT_END_HZ
                ? 0
                : decibels(1 + toneDensityHz(now) * spectrumPerHz(channel, offsetHz));
    }

    /** The envelope of the signal's power spectrum, by which despreading turns a tone into noise. */
    private static double spectrumPerHz(Channel channel, double offsetHz) {
        double x = Math.PI * offsetHz / channel.chipsPerS();
        double amplitude =
                x == 0 ? (channel.isSplit() ? 0 : 1) : (channel.isSplit() ? 1 - Math.cos(x) : Math.sin(x)) / x;
        return amplitude * amplitude / channel.chipsPerS();
    }

    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        return rays;
    }

    @Override
    Sample changeWhole(Sample sample, Now now) {
        if (!aim().coversBaseband() || riseDb(now) == 0) {
            return sample;
        }
        return switch (sample) {
            case RecordedSignal recorded
            when toneHz.isEmpty() -> new RecordedSignal(recorded.time(), recorded.lossDb() + riseDb(now));
            case AntennaEpoch antenna
            when toneHz.isEmpty() ->
                new AntennaEpoch(antenna.time(), antenna.rays(), antenna.noiseRiseDb() + riseDb(now), antenna.tones());
            case AntennaEpoch antenna -> withTone(antenna, now);
            default -> sample;
        };
    }

    /** Only in the main lobe, which every sample rate carries: a tone that the radio left out would be no test. */
    private AntennaEpoch withTone(AntennaEpoch antenna, Now now) {
        double offsetHz = toneHz.orElseThrow() - Signal.L1_CA.frequencyHz();
        if (Math.abs(offsetHz) >= Channel.CA_CHIPS_PER_S) {
            return antenna;
        }
        List<AntennaEpoch.Tone> tones = new ArrayList<>(antenna.tones());
        tones.add(new AntennaEpoch.Tone(offsetHz, antenna.noiseRiseDb() + decibels(toneDensityHz(now))));
        return new AntennaEpoch(antenna.time(), antenna.rays(), antenna.noiseRiseDb(), tones);
    }

    /** Of all the power in the main lobe. */
    private double riseDb(Now now) {
        return share(now) * decibels(1 + ratio(levelDb));
    }

    /** The tone's power over the density of the noise. */
    private double toneDensityHz(Now now) {
        return (ratio(riseDb(now)) - 1) * MAIN_LOBE_HZ;
    }
}
