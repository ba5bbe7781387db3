package io.navrig.bench;

import io.navrig.check.CheckSpec;
import io.navrig.check.Feed;
import io.navrig.config.Device;
import io.navrig.config.LiveSky;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.CanFrame;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.RawBytes;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.fault.FaultInjector;
import io.navrig.link.CanBus;
import io.navrig.link.LinkSpec;
import io.navrig.pace.Event;
import io.navrig.pace.Schedule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which kinds of sample the drive has, and which links carry them. A pass must not rest on what a device never got. */
final class Reach implements Schedule.Watcher {
    private static final List<String> IMU_FORMATS = List.of("imu", "xsens", "ubx", "signals");

    private final Rig rig;
    private final boolean solvesFixes;
    private final Set<Class<?>> inDrive = new HashSet<>();
    private final List<Set<Class<?>>> carried;
    private final Set<String> withFd = new TreeSet<>();
    private final Crosstalk crosstalk;
    private long blocks;

    Reach(Rig rig, boolean solvesFixes) {
        this.rig = rig;
        this.solvesFixes = solvesFixes;
        crosstalk = new Crosstalk(rig.links());
        carried = rig.links().stream().<Set<Class<?>>>map(_ -> new HashSet<>()).toList();
    }

    @Override
    public void scheduled(Sample sample, List<Event> writes) {
        inDrive.add(sample.getClass());
        blocks += sample instanceof AntennaEpoch || sample instanceof RecordedSignal ? 1 : 0;
        for (Event write : writes) {
            carried.get(write.link()).add(sample.getClass());
            LinkSpec link = rig.links().get(write.link());
            for (CanFrame frame :
                    link.can().map(bus -> bus.framesIn(write.bytes())).orElse(List.of())) {
                if (frame.fd()) {
                    requireFd(link, link.can().orElseThrow());
                }
                crosstalk.sent(link, frame);
            }
        }
    }

    /** The names of the links that send CAN FD. */
    Set<String> withFd() {
        return withFd;
    }

    /** Of baseband. */
    long blocks() {
        return blocks;
    }

    Feed feed(Device device) {
        Set<Class<?>> kinds = carriedTo(device);
        if (kinds.contains(AntennaEpoch.class)) {
            return Feed.SIGNAL;
        }
        return kinds.contains(GnssEpoch.class) || kinds.contains(RangeEpoch.class)
                ? Feed.MEASUREMENTS
                : kinds.contains(FixSample.class) ? Feed.FIXES : Feed.UNSEEN;
    }

    /** Refuses a scenario that these links cannot serve. */
    void check(Scenario scenario, FaultInjector faults, Consumer<String> notices) {
        boolean judged =
                scenario.requirements().checks().stream().anyMatch(check -> check.needs(CheckSpec.Need.POSITIONS));
        for (Device device : rig.devices()) {
            scenario.requirements().checks().forEach(check -> requireMeans(check, scenario, device));
            requireOne(device, LinkSpec::sendsGnss, "send GNSS measurements");
            requireOne(device, LinkSpec::sendsFixes, "send fixes");
            requireOne(device, LinkSpec::receivesPositions, "receive positions");
            if (judged && device.links().stream().noneMatch(LinkSpec::receivesPositions)) {
                throw rig.source()
                        .get("links")
                        .error("the scenario's checks need a link with 'receive: nmea', 'ubx' or 'signals' from "
                                + device.label());
            }
            Set<Class<?>> kinds = carriedTo(device);
            if (solvesFixes && kinds.contains(FixSample.class)) {
                kinds.addAll(List.of(GnssEpoch.class, RangeEpoch.class));
            }
            if (!(scenario.drive() instanceof LiveSky)) {
                checkContent(device, kinds, judged, notices);
            }
            faults.requireReach(kinds, device.label());
            // Solved fixes carry the faults of their measurements.
            kinds.removeIf(kind -> solvesFixes && kind.equals(FixSample.class));
            faults.noteBypasses(kinds, device.label(), notices);
        }
        crosstalk.check(judged, notices);
        for (int i = 0; i < carried.size(); i++) {
            LinkSpec link = rig.links().get(i);
            if (link.send().isPresent() && carried.get(i).isEmpty() && !link.isVirtual()) {
                notices.accept("the drive has nothing for " + link.label() + " to send");
            }
        }
    }

    private static void requireMeans(CheckSpec check, Scenario scenario, Device device) {
        if (check.needs(CheckSpec.Need.MAP) && scenario.drive().setup().map().isEmpty()) {
            throw check.error("this check needs a drive with a lane map");
        }
        if (check.needs(CheckSpec.Need.CAPTURED_IMU)
                && device.links().stream()
                        .allMatch(link -> Collections.disjoint(link.receivedFormats(), IMU_FORMATS))) {
            throw check.error(
                    "this check needs a link with 'receive: imu', 'xsens', 'ubx' or 'signals' from " + device.label());
        }
    }

    private void checkContent(Device device, Set<Class<?>> kinds, boolean judged, Consumer<String> notices) {
        List<String> needed = new ArrayList<>();
        boolean hasSky = inDrive.contains(GnssEpoch.class) || inDrive.contains(FixSample.class);
        if (hasSky
                && Stream.of(
                                GnssEpoch.class,
                                RangeEpoch.class,
                                FixSample.class,
                                RawBytes.class,
                                AntennaEpoch.class,
                                RecordedSignal.class)
                        .noneMatch(kinds::contains)) {
            needed.add(
                    inDrive.contains(GnssEpoch.class)
                            ? "a link with 'send: rtcm3', 'ubx' or 'nmea' for its GNSS measurements"
                            : "a link with 'send: nmea' or 'raw' for its fixes");
        }
        if (inDrive.contains(RangeEpoch.class) && !hasSky && !kinds.contains(RangeEpoch.class)) {
            needed.add("a link with 'send: ranges' or 'nmea' for its ranges");
        }
        if (inDrive.contains(RecordedSignal.class) && !hasSky && device.radio().isEmpty()) {
            needed.add("an 'sdr' link for its baseband");
        }
        if (inDrive.contains(BusFrame.class) && !kinds.contains(BusFrame.class)) {
            needed.add("a CAN link with 'send: frames' for its frames, whose 'channel' and filters let some through");
        }
        if (kinds.isEmpty() && needed.isEmpty()) {
            needed.add("a link that sends what its drive has");
        }
        String lack = "the scenario needs " + String.join(", and ", needed)
                + (device.id().isEmpty() ? "" : ", to " + device.label());
        if (kinds.isEmpty() || (judged && !needed.isEmpty())) {
            throw rig.source().get("links").error(lack);
        }
        if (!needed.isEmpty()) {
            notices.accept("a part of the drive is not sent: " + lack);
        }
    }

    private void requireOne(Device device, Predicate<LinkSpec> role, String words) {
        List<LinkSpec> links = device.links().stream().filter(role).toList();
        if (links.size() > 1) {
            throw links.get(1)
                    .setting()
                    .error("only one link of a device may " + words + "; list several devices under 'devices'");
        }
    }

    private void requireFd(LinkSpec link, CanBus bus) {
        if (bus.isSlcan() && !link.isVirtual() && bus.dataBitrate().isEmpty()) {
            throw link.setting()
                    .error("the drive has CAN FD frames for " + link.label()
                            + "; if its adapter can send them, add 'data_bitrate: 2000000'");
        }
        withFd.add(link.name());
    }

    private Set<Class<?>> carriedTo(Device device) {
        Set<Class<?>> kinds = new HashSet<>();
        device.links().forEach(link -> kinds.addAll(carried.get(rig.links().indexOf(link))));
        if (device.radio().isPresent()) {
            kinds.addAll(
                    inDrive.contains(RecordedSignal.class)
                            ? List.of(RecordedSignal.class)
                            : List.of(AntennaEpoch.class, EphemerisUpdate.class, IonosphereUpdate.class));
        }
        return kinds;
    }
}
