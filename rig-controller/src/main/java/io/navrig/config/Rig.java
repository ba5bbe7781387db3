package io.navrig.config;

import io.navrig.control.PowerSteps;
import io.navrig.control.Step;
import io.navrig.device.RadioSpec;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import io.navrig.link.LinkSpec;
import io.navrig.link.Port;
import io.navrig.link.Vigil;
import io.navrig.setup.EstimatorSpec;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What is wired where, how it is made ready, and how punctual the rig must be.
 *
 * @param bench a name that no two runs may use at once, whatever their ports
 */
public record Rig(
        Setting source,
        Optional<String> bench,
        List<Device> devices,
        List<LinkSpec> links,
        List<RadioSpec> radios,
        List<Step> setup,
        List<Step> teardown,
        Optional<PowerSteps> power,
        TimingBudget timing) {
    /** An interrupted run waits for its teardown, so that must end. */
    public static final double MAX_TEARDOWN_S = 300;

    /** More than this keeps the cores awake by itself, and needs their time. */
    private static final double BUSY_EVENTS_PER_S = 5000;

    private static final String BUILT_IN = "virtual-bench.yaml";

    /** A rig that is later than this cannot judge the device. */
    public record TimingBudget(
            double latenessP99S, double latenessMaxS, boolean realTimePriority, KeepAwake keepAwake) {}

    public enum KeepAwake {
        AUTO,
        ALWAYS,
        NEVER
    }

    public static Rig virtualBench() {
        return of(virtualBenchAsWritten());
    }

    /** To be changed before it is read. */
    public static Setting virtualBenchAsWritten() {
        return Yaml.parse(Path.of("the built-in " + BUILT_IN), TextFile.resource(Rig.class, BUILT_IN));
    }

    /** With this estimator in each of its reference receivers. */
    public static Rig of(Setting root, EstimatorSpec estimator) {
        List<Setting> receivers = Stream.concat(
                        root.find("device").stream(),
                        root.find("devices").stream().flatMap(devices -> devices.entries().values().stream()))
                .flatMap(device -> device.find("reference").stream())
                .toList();
        receivers.forEach(receiver -> receiver.get("estimator", "").replace(estimator.label()));
        Rig rig = of(root);
        if (receivers.isEmpty()) {
            throw root.error("--estimator needs a device with 'reference', and this rig has none; to set "
                    + estimator.label() + " beside its device, use --compare");
        }
        return rig;
    }

    public static Rig read(Path file) {
        return of(Yaml.read(file));
    }

    public static Rig of(Setting root) {
        if (root.find("drive").isPresent() && root.find("links").isEmpty()) {
            throw root.error("this is a scenario; a rig file has 'links'");
        }
        root.allow("bench", "device", "devices", "links", "setup", "teardown", "power", "timing");
        Collection<Setting> written = root.get("links").entries().values();
        List<RadioSpec> radios =
                written.stream().filter(Rig::isRadio).map(RadioSpec::read).toList();
        List<LinkSpec> links = written.stream()
                .filter(link -> !isRadio(link))
                .map(LinkSpec::read)
                .toList();
        if (written.isEmpty()) {
            throw root.get("links").error("needs at least one link");
        }
        List<Device> devices = devices(root, links, radios);
        checkWiring(devices, links);
        radios.forEach(radio -> checkWiring(devices, radio));
        List<Step> teardown =
                root.find("teardown").map(steps -> Step.readAll(steps, links)).orElse(List.of());
        if (teardown.stream().mapToDouble(Step::worstS).sum() > MAX_TEARDOWN_S) {
            throw root.get("teardown")
                    .error("its waits and time limits may add up to " + Wording.seconds(MAX_TEARDOWN_S) + " at most");
        }
        Setting timing =
                root.get("timing", "").allow("lateness_p99", "lateness_max", "real_time_priority", "keep_awake");
        return new Rig(
                root,
                root.find("bench").map(Setting::text),
                devices,
                links,
                radios,
                root.find("setup").map(steps -> Step.readAll(steps, links)).orElse(List.of()),
                teardown,
                root.find("power").map(power -> PowerSteps.read(power, links)),
                new TimingBudget(
                        timing.get("lateness_p99", "25ms").quantity(Dimension.TIME, "0s", "10s"),
                        timing.get("lateness_max", "250ms").quantity(Dimension.TIME, "0s", "10s"),
                        timing.get("real_time_priority", "true").flag(),
                        timing.get("keep_awake", "auto").choice("value", KeepAwake.class)));
    }

    public LinkSpec link(String name) {
        return links.stream()
                .filter(link -> link.name().equals(name))
                .findFirst()
                .orElseThrow(() -> source.get("links").error("there is no link " + Wording.quote(name)));
    }

    /** Whether this host's cores are to be kept from sleeping. A virtual bench needs no such precision. */
    public boolean keepsCoresAwake(double eventsPerS) {
        return Vigil.worksHere()
                && (timing.keepAwake() == KeepAwake.ALWAYS
                        || (timing.keepAwake() == KeepAwake.AUTO
                                && eventsPerS <= BUSY_EVENTS_PER_S
                                && !links.stream().allMatch(LinkSpec::isVirtual)
                                && Vigil.suitsThisHost()));
    }

    /** The files, by name, that must be kept beside the resolved rig file. */
    public Map<String, String> keptFiles() {
        Map<String, String> kept = new TreeMap<>();
        for (LinkSpec link : links) {
            link.send().ifPresent(format -> kept.putAll(format.keptFiles()));
            link.receive().ifPresent(format -> kept.putAll(format.keptFiles()));
        }
        return kept;
    }

    /** Those of the set-up, the power switch and the teardown. */
    public List<Step> steps() {
        return Stream.of(
                        setup,
                        power.map(PowerSteps::off).orElse(List.of()),
                        power.map(PowerSteps::on).orElse(List.of()),
                        teardown)
                .flatMap(List::stream)
                .toList();
    }

    private static boolean isRadio(Setting link) {
        return link.isMapping() && link.find(RadioSpec.KEY).isPresent();
    }

    private static void checkWiring(List<Device> devices, RadioSpec radio) {
        long users = devices.stream()
                .filter(device -> device.radio().equals(Optional.of(radio)))
                .count();
        if (users == 0) {
            throw radio.setting().error("no device has " + radio.label() + " among its 'links'");
        }
        if (users > 1 && radio.isVirtual()) {
            throw radio.setting().error("a link that is virtual belongs to one device");
        }
    }

    private static List<Device> devices(Setting root, List<LinkSpec> links, List<RadioSpec> radios) {
        if (root.find("devices").isEmpty()) {
            return List.of(Device.readOnly(root.get("device", ""), links, radios));
        }
        root.exactlyOneOf("device", "devices");
        return root.get("devices").entries().values().stream()
                .map(device -> Device.readOneOfSeveral(device, links, radios))
                .toList();
    }

    private static void checkWiring(List<Device> devices, List<LinkSpec> links) {
        Set<Port> ports = new HashSet<>();
        for (LinkSpec link : links) {
            // Sockets on one CAN interface do not take each other's frames away.
            if (!link.isVirtual() && !(link.port() instanceof Port.SocketCan) && !ports.add(link.port())) {
                throw link.setting().error("another link has this port; one link can have both 'send' and 'receive'");
            }
            long users = devices.stream()
                    .filter(device -> device.links().contains(link))
                    .count();
            if (users == 0) {
                throw link.setting().error("no device has " + link.label() + " among its 'links'");
            }
            if (users > 1 && (link.isVirtual() || link.receivesPositions())) {
                throw link.setting()
                        .error("a link that " + (link.isVirtual() ? "is virtual" : "receives positions")
                                + " belongs to one device");
            }
        }
    }
}
