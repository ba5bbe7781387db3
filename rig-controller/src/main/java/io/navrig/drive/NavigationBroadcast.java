package io.navrig.drive;

import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts navigation data between the epochs, ahead of the first epoch that needs it, and repeats it. */
public final class NavigationBroadcast {
    /** How long before the first epoch the first navigation data goes out. */
    public static final double LEAD_S = 1;

    private static final double REPEAT_S = 30;

    private final EphemerisSource ephemerides;
    private final Optional<Klobuchar> ionosphere;
    private final Map<Satellite, EphemerisUpdate> sent = new HashMap<>();
    private @Nullable GpsTime lastEpoch;

    public NavigationBroadcast(EphemerisSource ephemerides, Optional<Klobuchar> ionosphere) {
        this.ephemerides = ephemerides;
        this.ionosphere = ionosphere;
    }

    /** What is due since the last epoch, followed by this epoch. */
    public List<Sample> through(GnssEpoch epoch) {
        return through(epoch, epoch.satellites());
    }

    /** The same for these satellites, which may be more than the epoch has. */
    public List<Sample> through(GnssEpoch epoch, List<Satellite> satellites) {
        double leadS =
                lastEpoch == null ? LEAD_S : Math.min(LEAD_S, epoch.time().secondsSince(lastEpoch) / 2);
        GpsTime time = epoch.time().plusSeconds(-leadS);
        List<Sample> samples = new ArrayList<>();
        if (lastEpoch == null) {
            ionosphere.ifPresent(model -> samples.add(new IonosphereUpdate(time, model)));
        }
        lastEpoch = epoch.time();
        // One repeat per epoch keeps a burst of them from delaying the next epoch on a slow line.
        boolean repeated = false;
        for (Satellite satellite : satellites) {
            Ephemeris current = ephemerides.find(satellite, epoch.time()).orElse(null);
            if (current == null) {
                continue;
            }
            EphemerisUpdate last = sent.get(satellite);
            boolean changed = last == null || !last.ephemeris().orbitTime().equals(current.orbitTime());
            boolean repeat = last != null && !changed && !repeated && time.secondsSince(last.time()) >= REPEAT_S;
            if (changed || repeat) {
                EphemerisUpdate update = new EphemerisUpdate(time, current);
                sent.put(satellite, update);
                samples.add(update);
                repeated |= repeat;
            }
        }
        samples.add(epoch);
        return samples;
    }
}
