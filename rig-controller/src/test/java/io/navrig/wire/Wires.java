package io.navrig.wire;

import io.navrig.config.Scenario;
import io.navrig.core.sample.CanFrame;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.fault.FaultInjector;
import io.navrig.fault.InjectedFault;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import io.navrig.link.LinkSpec;
import io.navrig.pace.Event;
import io.navrig.pace.LineBudget;
import io.navrig.pace.Schedule;
import io.navrig.pace.SolvedFixes;
import io.navrig.protocol.Stimulus;
import io.navrig.testing.Fixtures;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** All that a scenario writes to one of each kind of link, checked as a rehearsal checks it. */
record Wires(
        List<LinkSpec> links, GpsTime start, List<Event> events, List<InjectedFault> faults, List<String> notices) {
    static final String DRIVE = Fixtures.simulated(4, Fixtures.DRIVING + ", gnss_rate: 5Hz");
    static final String DBC = "dbc: '" + Fixtures.HOME.resolve("fixtures/dbc/positioning-ecu.dbc") + "'";
    private static final String PROTECTED = "send: frames, " + DBC
            + ", signals: { wheel_speed_rl: RL, wheel_speed_rr: RR, yaw_rate: { signal: Yaw, sign: YawSign } },"
            + " messages: { WHEELS: { counter: COUNTER, checksum: honda },"
            + " MOTION: { checksum: { type: e2e-p2, data_id: 0xAA } } }";
    static final String LINKS = """
            rtcm: { serial: virtual, baud: 460800, send: rtcm3 }
            ubx: { udp: 127.0.0.1:9, send: ubx }
            nmea: { serial: virtual, send: nmea }
            imu: { serial: virtual, send: imu }
            xsens: { serial: virtual, send: xsens }
            slcan: { slcan: virtual, %1$s }
            kernel: { socketcan: can0, %1$s }
            """.formatted(PROTECTED);

    static Wires of(String... faults) {
        return play(DRIVE, LINKS, faults);
    }

    static Wires play(String drive, String rig, String... faults) {
        Scenario scenario = Fixtures.scenario(drive + "faults: [" + String.join(", ", faults) + "]\n");
        Setting entries = Yaml.parse(Path.of("rig.yaml"), rig);
        List<LinkSpec> links =
                entries.entries().values().stream().map(LinkSpec::read).toList();
        GpsTime start = scenario.drive().start();
        FaultInjector samples = scenario.injector();
        WireInjector wires = new WireInjector(scenario.faults().onWires(), links, start);
        List<Event> events = Fixtures.all(new Schedule(
                scenario.drive().samples(1, _ -> {}).flatMap(samples::apply).flatMap(new SolvedFixes()::instead),
                start,
                _ -> 0,
                links,
                wires,
                _ -> {},
                (_, _) -> {}));
        LineBudget budget = new LineBudget(links);
        events.forEach(budget::add);
        budget.check(samples.durationS());
        List<String> notices = new ArrayList<>();
        List<InjectedFault> injected = wires.finish(samples.durationS(), notices::add);
        wires.refuseToHide(samples.finish(notices::add), samples::kindsChangedBy, links, "the device");
        wires.requireReach(links.subList(0, Math.max(1, links.size() - 1)), "the device");
        return new Wires(links, start, events, injected, notices);
    }

    LinkSpec link(String name) {
        return links.stream()
                .filter(link -> link.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** From the drive's start on. */
    List<Event> on(String name) {
        int link = links.indexOf(link(name));
        return events.stream()
                .filter(event -> event.link() == link && event.plannedNs() >= 0)
                .toList();
    }

    /** Each write as its link, time and bytes. */
    static List<String> text(List<Event> events) {
        return events.stream()
                .map(event -> event.link() + " " + event.plannedNs() + " "
                        + HexFormat.of().formatHex(event.bytes()))
                .toList();
    }

    byte[] stream(String name) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        events.stream()
                .filter(event -> links.get(event.link()).name().equals(name))
                .forEach(event -> bytes.writeBytes(event.bytes()));
        return bytes.toByteArray();
    }

    List<CanFrame> frames(String name) {
        return link(name).can().orElseThrow().framesIn(stream(name));
    }

    /** The times, in milliseconds of the drive, of the samples of a kind that a device would read. */
    List<Long> readMs(String name, Class<? extends Sample> kind) {
        Stimulus.Decoder decoder = link(name).send().orElseThrow().decoder();
        List<Sample> samples = new ArrayList<>();
        on(name).forEach(event -> decoder.accept(event.bytes(), start.plusNanos(event.plannedNs()), samples::add));
        return Fixtures.only(kind, samples).stream()
                .map(sample -> Math.round(sample.time().secondsSince(start) * 1e3))
                .toList();
    }
}
