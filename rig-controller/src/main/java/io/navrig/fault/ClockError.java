package io.navrig.fault;

import io.navrig.core.gnss.Signal;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Errors of a clock, which users write as a time or as the range that light covers in it. Both are kept as ranges. */
final class ClockError {
    private static final Pattern PER_SECOND = Pattern.compile("(.*[num\u00b5]s)/s");

    private ClockError() {}

    /** The bound is a time. */
    static double rangeM(Setting setting, String bound) {
        String text = setting.text();
        double rangeM = text.endsWith("m") || text.endsWith("ft")
                ? Dimension.LENGTH.parse(text, setting::error)
                : Dimension.TIME.parse(text, setting::error) * Signal.LIGHT_SPEED_MPS;
        double boundM = Dimension.TIME.parse(bound, setting::error) * Signal.LIGHT_SPEED_MPS;
        if (Math.abs(rangeM) > boundM) {
            throw setting.error(Wording.quote(text) + " is out of range; it may be " + bound + " ("
                    + Wording.number(boundM / 1000, 0) + " km) at most, either way");
        }
        return rangeM;
    }

    static double rateMps(Setting setting) {
        String text = setting.text();
        Matcher time = PER_SECOND.matcher(text);
        double rateMps;
        if (time.matches()) {
            rateMps = Dimension.TIME.parse(time.group(1), setting::error) * Signal.LIGHT_SPEED_MPS;
        } else if (text.endsWith("ppm")) {
            rateMps = Dimension.SHARE.parse(text, setting::error) * Signal.LIGHT_SPEED_MPS;
        } else {
            rateMps = Dimension.SPEED.parse(
                    text, cause -> setting.error(cause + "; a clock's rate may also be in ns/s, us/s or ppm"));
        }
        // RTCM 3 carries range rates up to 8 km/s, the satellite's own motion included.
        if (Math.abs(rateMps) > 3000) {
            throw setting.error(
                    Wording.quote(text) + " is out of range; it may be 10ppm (3000m/s) at most, either way");
        }
        return rateMps;
    }

    /**
     * An observation whose signal is older by this lag than its time tag says: the receiver's clock is ahead, or a
     * spoofer's is behind. The satellite was then at another range.
     */
    static Observation lagged(Observation observation, double lagM, double lagRateMps, SignalFault.Now now) {
        double ownMps = Double.isNaN(observation.dopplerHz())
                ? now.sky()
                        .pathTo(observation.satellite(), now.time())
                        .map(SignalPath::satelliteRateMps)
                        .orElse(0.0)
                : -observation.dopplerHz() * observation.signal().wavelengthM();
        double kept = 1 - ownMps / Signal.LIGHT_SPEED_MPS;
        return observation.shifted(lagM * kept, lagM * kept, lagRateMps * kept, 0);
    }

    static AntennaEpoch.Ray lagged(AntennaEpoch.Ray ray, double lagM, double lagRateMps) {
        double kept = 1 - ray.rateMps() / Signal.LIGHT_SPEED_MPS;
        return ray.shifted(lagM * kept, lagM * kept, lagRateMps * kept, 0);
    }
}
