package io.navrig.pace;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.CanFrame;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.format.can.BitField;
import io.navrig.input.Source;
import io.navrig.link.LinkSpec;
import io.navrig.testing.Fixtures;
import io.navrig.testing.Links;
import io.navrig.wire.WireInjector;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final GpsTime START = new GpsTime(1_400_000_000_000_000_000L);
    private static final long MS = 1_000_000;

    private final AtomicInteger read = new AtomicInteger();

    @Test
    void eachSampleGoesItsLatencyAfterItsTimeAndInOrder() {
        LinkSpec bus = Links.spec("socketcan: can0, send: frames");
        List<Event> events = Fixtures.all(schedule(bus, sample -> sample instanceof WheelSpeeds ? 35 * MS : 0));

        assertThat(events).extracting(Event::plannedNs).isSorted();
        assertThat(timesOf(0x120, bus, events)).isEqualTo(every20MsFrom(35));
        assertThat(timesOf(0x121, bus, events)).isEqualTo(every20MsFrom(0));
    }

    @Test
    void onlyTheSamplesOfTheLongestLatencyAreHeld() {
        try (Schedule schedule = schedule(Links.spec("udp: 127.0.0.1:9, send: imu"), _ -> 100 * MS)) {
            assertThat(schedule.next()).extracting(Event::plannedNs).isEqualTo(100 * MS);
            assertThat(read).hasValue(5 * 3 + 1);
        }
    }

    @Test
    void aFrameOfSensorsWithDifferentLatenciesKeepsItsPeriodAndCountsUp() {
        LinkSpec bus = Links.spec("socketcan: can0, send: frames, dbc: '"
                + Fixtures.HOME.resolve("fixtures/dbc/positioning-ecu.dbc")
                + "', signals: { yaw_rate: MOTION.Yaw, accel_right: MOTION.LateralAccel },"
                + " messages: { MOTION: { period: 20ms, checksum: { type: e2e-p2, data_id: 1 } } }");
        List<Event> events = Fixtures.all(schedule(bus, sample -> sample instanceof YawRate ? 60 * MS : 0));

        assertThat(events).extracting(Event::plannedNs).isEqualTo(every20MsFrom(60));
        assertThat(events)
                .extracting(event -> frameIn(bus, event).data()[1] & 15)
                .isEqualTo(IntStream.range(0, 50).mapToObj(i -> i % 16).toList());
    }

    @Test
    void aPeriodicFrameWaitsForTheValueThatIsDueWithIt() {
        LinkSpec bus = Links.spec("socketcan: can0, send: frames, messages: { CHASSIS: { period: 20ms } }");
        List<Event> events = Fixtures.all(schedule(bus, sample -> sample instanceof YawRate ? 10 * MS : 30 * MS));

        assertThat(events.stream()
                        .map(event -> frameIn(bus, event))
                        .filter(frame -> frame.id() == 0x121)
                        .skip(2)
                        .limit(48))
                .extracting(frame -> new BitField(0, 16, false).read(frame.data()))
                .isEqualTo(LongStream.range(2, 50).mapToObj(i -> 200 * i).toList());
    }

    private Schedule schedule(LinkSpec link, ToLongFunction<Sample> latencyNs) {
        Iterator<Sample> all = every20MsFrom(0).stream()
                .map(START::plusNanos)
                .flatMap(time -> Stream.<Sample>of(
                        new WheelSpeeds(time, 1, 1, 1, 1),
                        new YawRate(time, Math.toRadians(time.secondsSince(START) * 50)),
                        new ImuSample(time, Vec3.ZERO, Vec3.ZERO)))
                .iterator();
        Source<Sample> samples = () -> {
            read.incrementAndGet();
            return all.hasNext() ? all.next() : null;
        };
        List<LinkSpec> links = List.of(link);
        return new Schedule(
                samples, START, latencyNs, links, new WireInjector(List.of(), links, START), _ -> {}, (_, _) -> {});
    }

    private static List<Long> every20MsFrom(long firstMs) {
        return LongStream.range(0, 50).mapToObj(i -> (firstMs + 20 * i) * MS).toList();
    }

    private static List<Long> timesOf(int id, LinkSpec bus, List<Event> events) {
        return events.stream()
                .filter(event -> frameIn(bus, event).id() == id)
                .map(Event::plannedNs)
                .toList();
    }

    private static CanFrame frameIn(LinkSpec bus, Event event) {
        return bus.can().orElseThrow().framesIn(event.bytes()).getFirst();
    }
}
