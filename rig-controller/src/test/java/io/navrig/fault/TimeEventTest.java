package io.navrig.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.config.Scenario;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.drive.Drive;
import io.navrig.drive.Truth;
import io.navrig.format.nmea.NmeaEncoder;
import io.navrig.format.nmea.NmeaFixes;
import io.navrig.format.rtcm.RtcmDecoder;
import io.navrig.format.rtcm.RtcmEncoder;
import io.navrig.pace.SolvedFixes;
import io.navrig.testing.Fixtures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeEventTest {
    @ParameterizedTest
    @CsvSource({
        "week-rollover, 2019-04-06T23:59:42.000Z, rtcm3",
        "week-rollover, 2019-04-06T23:59:42.000Z, ubx",
        "'week-rollover, date: 2026-03-08', 2026-03-07T23:59:42.000Z, rtcm3",
        "leap-second, 2016-12-31T23:59:60.000Z, rtcm3",
        "leap-second, 2016-12-31T23:59:60.000Z, ubx"
    })
    void rtklibFollowsTheTruthThroughTheEvent(String type, String utc, String format, @TempDir Path folder)
            throws Exception {
        Scenario scenario = Fixtures.scenario(Played.PURE_SKY + "faults: [{ from: 5s, type: " + type + " }]");
        FaultInjector injector = scenario.injector();
        List<Sample> samples = Fixtures.all(scenario.drive().samples(1, _ -> {}).flatMap(injector::apply));
        assertThat(injector.finish(_ -> {}))
                .singleElement()
                .extracting(InjectedFault::fromS)
                .isEqualTo(5.0);
        assertThat(UtcTime.of(scenario.drive().start().plusSeconds(5))).hasToString(utc);

        Rtklib.convert(folder, format, samples);
        Map<GpsTime, Geodetic> fixes = new TreeMap<>(Rtklib.solve(folder));
        assertThat(fixes).hasSize(24);
        try (Truth truth = new Truth(scenario.drive().truth().orElseThrow())) {
            fixes.forEach((time, fix) -> assertThat(
                            Truth.horizontalErrorM(truth.at(time).orElseThrow(), fix))
                    .isLessThan(0.3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"week-rollover, date: 2038-11-21", "leap-second"})
    void aRecordingOfAllSystemsKeepsItsSkyAndItsFixes(String type) {
        String drive = Played.recording(Fixtures.esbjerg(), "to: 90s");
        Drive original = Fixtures.scenario(drive).drive();
        Drive moved = Fixtures.scenario(drive + "faults: [{ from: 37s, type: " + type + " }]")
                .drive();
        long byNs = moved.start().nanosSince(original.start());
        List<Sample> before = Fixtures.samples(original);
        List<Sample> after = Fixtures.samples(moved);
        assertThat(after)
                .extracting(each -> each.time().plusNanos(-byNs))
                .isEqualTo(before.stream().map(Sample::time).toList());

        RtcmEncoder encoder = new RtcmEncoder(_ -> {});
        RtcmDecoder decoder = new RtcmDecoder();
        Set<String> systems = new TreeSet<>();
        for (int i = 0; i < before.size(); i++) {
            if (before.get(i) instanceof EphemerisUpdate old && after.get(i) instanceof EphemerisUpdate update) {
                Ephemeris.State was = old.ephemeris().stateAt(old.time());
                Ephemeris.State is = update.ephemeris().stateAt(update.time());
                String name = old.ephemeris().satellite().toString();
                assertThat(is.positionEcefM().minus(was.positionEcefM()).norm())
                        .as(name)
                        .isLessThan(0.005);
                assertThat(is.clockBiasS()).isCloseTo(was.clockBiasS(), within(1e-14));
                // A reference time that did not fit its field would cost kilometres.
                List<Sample> decoded = new ArrayList<>();
                decoder.accept(encoder.encode(update).orElseThrow(), update.time(), decoded::add);
                Vec3 overWireM = ((EphemerisUpdate) decoded.getFirst())
                        .ephemeris()
                        .stateAt(update.time())
                        .positionEcefM();
                assertThat(overWireM.minus(was.positionEcefM()).norm())
                        .as(name)
                        .isLessThan(name.startsWith("R") ? 1.5 : 0.2);
                systems.add(name.matches("C0[1-5]") ? "geostationary" : name.substring(0, 1));
            }
        }
        assertThat(systems).contains("G", "E", "R", "C", "geostationary");
        Played old = Played.of(original.start(), before, "", 1);
        Played now = Played.of(moved.start(), after, "", 1);
        assertThat(old.fix(before, 60)
                        .position()
                        .horizontalDistanceM(now.fix(after, 60).position()))
                .isLessThan(0.1);
    }

    @Test
    void theRaysMoveWithTheMeasurements() {
        Drive moved = Fixtures.scenario(Played.SKY + "faults: [{ type: leap-second, from: 5s }]")
                .drive();
        Played now = Played.of(moved.start(), Played.samples(moved), "", 1);
        Played old = Played.of(Played.SKY, "");
        Ray ray = now.after(AntennaEpoch.class, 6).rays().getFirst();
        Ray oldRay = old.after(AntennaEpoch.class, 6).rays().getFirst();
        double shorterM = Played.find(old.after(GnssEpoch.class, 6), ray.satellite(), "1C")
                        .pseudorangeM()
                - Played.find(now.after(GnssEpoch.class, 6), ray.satellite(), "1C")
                        .pseudorangeM();
        // The ionosphere is thinner at midnight.
        assertThat(shorterM).isGreaterThan(0.5);
        assertThat(oldRay.codeM() - ray.codeM()).isCloseTo(shorterM, within(1e-6));
        assertThat(oldRay.carrierM() - ray.carrierM()).isCloseTo(-shorterM, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "leap-second, 235960.500, 311216",
        "week-rollover, 235942.500, 060419",
        "'week-rollover, date: 2038-11-21', 235942.500, 201138"
    })
    void nmeaDatesEachFixRightly(String type, String clock, String date) {
        Drive moved = Fixtures.scenario(Played.SKY + "faults: [{ from: 5s, type: " + type + " }]")
                .drive();
        List<FixSample> fixes = Fixtures.only(
                FixSample.class, Fixtures.all(moved.samples(1, _ -> {}).flatMap(new SolvedFixes()::instead)));
        NmeaFixes decoder = new NmeaFixes();
        List<Sample> decoded = new ArrayList<>();
        fixes.forEach(fix -> decoder.accept(NmeaEncoder.epoch(fix, "GP"), fix.time(), decoded::add));
        assertThat(new String(NmeaEncoder.epoch(fixes.get(11), "GP"), StandardCharsets.US_ASCII))
                .startsWith("$GPRMC," + clock)
                .contains("," + date + ",");
        assertThat(decoded)
                .extracting(Sample::time)
                .isEqualTo(fixes.stream().map(Sample::time).toList());
    }
}
