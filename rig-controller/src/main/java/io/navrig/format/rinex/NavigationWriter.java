package io.navrig.format.rinex;

import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.GlonassEphemeris;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.time.GpsTime;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams ephemerides into a RINEX 3.04 navigation file, each once however often it is broadcast. */
public final class NavigationWriter implements Closeable {
    /** For each satellite. A drive never returns to an older ephemeris than these. */
    private static final int REMEMBERED = 8;

    private static final int MAX_NUMBER = 99;

    private final RinexOutput output;
    private final Consumer<String> notices;
    private final Map<Satellite, Deque<Ephemeris>> written = new HashMap<>();
    private @Nullable Klobuchar ionosphere;

    /** Tells the notices about whatever the format cannot carry, each time that it happens. */
    public NavigationWriter(Path file, Consumer<String> notices) throws IOException {
        output = new RinexOutput(file);
        this.notices = notices;
    }

    public void write(IonosphereUpdate update) {
        if (ionosphere == null) {
            ionosphere = update.model();
        } else if (!ionosphere.equals(update.model())) {
            notices.accept("RINEX 3 holds one set of ionosphere coefficients, so only the first is written");
        }
    }

    public void write(EphemerisUpdate update) throws IOException {
        Ephemeris ephemeris = update.ephemeris();
        Satellite satellite = ephemeris.satellite();
        if (satellite.number() > MAX_NUMBER) {
            notices.accept("RINEX cannot carry the ephemeris of " + satellite + ", which is left out");
            return;
        }
        Deque<Ephemeris> recent = written.computeIfAbsent(satellite, _ -> new ArrayDeque<>());
        Ephemeris last = recent.peekLast();
        if (ephemeris.equals(last)) {
            return;
        }
        if (last != null && !last.orbitTime().isBefore(ephemeris.orbitTime())) {
            notices.accept("an ephemeris of " + satellite + " replaces one with the same or a later reference time."
                    + " Both are written, but RINEX readers choose by that time and not by when each was broadcast,"
                    + " so they may use either throughout");
        }
        if (recent.remove(ephemeris)) {
            recent.addLast(ephemeris);
            return;
        }
        if (recent.size() == REMEMBERED) {
            recent.removeFirst();
        }
        recent.addLast(ephemeris);
        switch (ephemeris) {
            case KeplerEphemeris kepler ->
                record(
                        satellite,
                        kepler.clockTime()
                                .plusSeconds(-satellite.constellation().secondsBehindGps())
                                .calendar(),
                        KeplerRecord.numbers(kepler, update.time()));
            case GlonassEphemeris glonass ->
                record(satellite, GlonassRecord.utc(glonass.orbitTime()), GlonassRecord.numbers(glonass));
        }
    }

    /** The time dates the file. */
    public void finish(GpsTime start) throws IOException {
        output.startHeader("N: GNSS NAV DATA", start);
        if (ionosphere != null) {
            coefficients("GPSA", ionosphere.alpha());
            coefficients("GPSB", ionosphere.beta());
        }
        if (written.isEmpty()) {
            notices.accept("the drive has no ephemeris, so the navigation file holds none");
        }
        output.finish(start);
    }

    @Override
    public void close() throws IOException {
        output.close();
    }

    private void coefficients(String name, List<Double> terms) {
        output.header(
                "IONOSPHERIC CORR",
                "%s %12.4E%12.4E%12.4E%12.4E",
                name,
                terms.get(0),
                terms.get(1),
                terms.get(2),
                terms.get(3));
    }

    private void record(Satellite satellite, LocalDateTime time, double... numbers) throws IOException {
        StringBuilder text = new StringBuilder(
                String.format(Locale.ROOT, "%1$s %2$tY %2$tm %2$td %2$tH %2$tM %2$tS", satellite, time));
        for (int i = 0; i < numbers.length; i++) {
            // The date takes the place of the first line's first number. An exponent has room for two digits.
            text.append(i % 4 == 3 ? "\n    " : "")
                    .append(String.format(
                            Locale.ROOT,
                            "%19.12E",
                            Math.abs(numbers[i]) < 1e-99 ? Math.copySign(0, numbers[i]) : numbers[i]));
        }
        output.record(text.append('\n'));
    }
}
