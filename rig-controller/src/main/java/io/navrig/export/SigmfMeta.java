package io.navrig.export;

import io.navrig.config.Scenario;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.evidence.RunRecord;
import io.navrig.input.Wording;
import io.navrig.rf.IqFormat;
import io.navrig.rf.Levels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The metadata of exported baseband, in SigMF 1.2. The extension is defined in {@code docs/navrig.sigmf-ext.md}. */
final class SigmfMeta {
    private final IqFormat format;
    private final Scenario scenario;
    private @Nullable GpsTime first;
    private long loweredBlocks;
    private double lowestGainDb;

    private record Extension(String name, String version, boolean optional) {}

    private record Document(Map<String, Object> global, List<Map<String, Object>> captures, List<Object> annotations) {}

    SigmfMeta(IqFormat format, Scenario scenario) {
        this.format = format;
        this.scenario = scenario;
    }

    void add(AntennaEpoch epoch) {
        first = first == null ? epoch.time() : first;
        double gainDb = Levels.of(format, epoch).gainDb();
        loweredBlocks += gainDb < 0 ? 1 : 0;
        lowestGainDb = Math.min(lowestGainDb, gainDb);
    }

    Optional<String> gainNotice() {
        return loweredBlocks == 0
                ? Optional.empty()
                : Optional.of("for " + Wording.seconds(loweredBlocks * (AntennaEpoch.INTERVAL_NS / 1e9))
                        + " the signal would clip, so its gain is lowered, by up to "
                        + Wording.number(-lowestGainDb, 1) + " dB");
    }

    Object document() {
        if (first == null) {
            throw scenario.source().get("drive").error("the drive is too short to have a radio signal");
        }
        Levels levels = Levels.nominal(format);
        Map<String, Object> global = new LinkedHashMap<>();
        global.put("core:datatype", format.depth() == IqFormat.Depth.INT8 ? "ci8" : "ci16_le");
        global.put("core:sample_rate", format.samplesPerS());
        global.put("core:version", "1.2.5");
        global.put(
                "core:description",
                "Synthetic GPS L1 C/A: " + scenario.requirements().name());
        global.put("core:recorder", "navrig " + RunRecord.currentToolVersion());
        global.put("core:extensions", List.of(new Extension("navrig", "1.0.0", true)));
        global.put("navrig:seed", scenario.seed());
        global.put("navrig:bits", format.depth().bits());
        global.put("navrig:thermal_noise", format.thermalNoise());
        global.put("navrig:noise_floor_sigma", levels.floorSigma());
        global.put("navrig:amplitude_at_45_dbhz", levels.amplitude(Levels.REFERENCE_DB_HZ));
        global.put("navrig:lowest_gain_db", lowestGainDb);

        Map<String, Object> capture = new LinkedHashMap<>();
        capture.put("core:sample_start", 0);
        capture.put("core:frequency", Math.round(Signal.L1_CA.frequencyHz()));
        capture.put("core:datetime", datetime(UtcTime.of(first)));
        capture.put("navrig:gps_week", first.week());
        capture.put("navrig:gps_tow_s", first.towS());
        return new Document(global, List.of(capture), List.of());
    }

    /** A receiver's time is compared with this, so what is below the millisecond is kept. */
    private static String datetime(UtcTime utc) {
        long nanos = utc.nanoOfDay() % 1_000_000;
        return nanos == 0 ? utc.toString() : utc.toString().replace("Z", String.format(Locale.ROOT, "%06dZ", nanos));
    }
}
