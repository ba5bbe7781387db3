package io.navrig.config;

import io.navrig.device.DeviceSpec;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Stimulus;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What is wired where, and how punctual the rig must be.
 *
 * @param identity the device's name, sample and firmware, as far as they are given
 */
public record Rig(
        Setting source, Map<String, String> identity, DeviceSpec device, List<LinkSpec> links, TimingBudget timing) {
    private static final String BUILT_IN = "virtual-bench.yaml";

    /** A rig that is later than this cannot judge the device. */
    public record TimingBudget(double latenessP99S, double latenessMaxS) {}

    public static Rig virtualBench() {
        return of(Yaml.parse(Path.of("the built-in " + BUILT_IN), TextFile.resource(Rig.class, BUILT_IN)));
    }

    public static Rig read(Path file) {
        return of(Yaml.read(file));
    }

    public LinkSpec link(String name) {
        return links.stream()
                .filter(link -> link.name().equals(name))
                .findFirst()
                .orElseThrow(() -> source.get("links").error("there is no link " + Wording.quote(name)));
    }

    /** Refuses a scenario that these links cannot serve. */
    public void requireLinksFor(Scenario scenario) {
        if (links.stream().noneMatch(Rig::sendsGnss)) {
            throw source.get("links").error("the scenario needs a link with 'send: rtcm3'");
        }
        if (!scenario.requirements().checks().isEmpty() && links.stream().noneMatch(LinkSpec::receivesPositions)) {
            throw source.get("links").error("the scenario's checks need a link with 'receive: nmea'");
        }
    }

    private static Rig of(Setting root) {
        root.allow("device", "links", "timing");
        Setting device = root.get("device", "");
        DeviceSpec spec = DeviceSpec.read(device);
        Map<String, String> identity = new LinkedHashMap<>();
        for (String key : DeviceSpec.IDENTITY_KEYS) {
            device.find(key).ifPresent(value -> identity.put(key, value.text()));
        }
        List<LinkSpec> links = root.get("links").entries().values().stream()
                .map(LinkSpec::read)
                .toList();
        checkWiring(spec, links);
        Setting timing = root.get("timing", "").allow("lateness_p99", "lateness_max");
        return new Rig(
                root,
                identity,
                spec,
                links,
                new TimingBudget(
                        timing.get("lateness_p99", "25ms").quantity(Dimension.TIME, "0s", "10s"),
                        timing.get("lateness_max", "250ms").quantity(Dimension.TIME, "0s", "10s")));
    }

    private static void checkWiring(DeviceSpec device, List<LinkSpec> links) {
        Set<Path> ports = new HashSet<>();
        for (LinkSpec link : links) {
            if (link.port().isEmpty() && device instanceof DeviceSpec.Wired) {
                throw link.setting()
                        .error("a virtual link needs a device with 'reference' or 'program' at its far end");
            }
            if (link.port().isPresent() && device instanceof DeviceSpec.Reference) {
                throw link.setting().error("the reference receiver takes only 'virtual' links");
            }
            if (link.port().isPresent() && !ports.add(link.port().get())) {
                throw link.setting().error("another link has this port; one link can have both 'send' and 'receive'");
            }
        }
        atMostOne(links, Rig::sendsGnss, "send rtcm3");
        atMostOne(links, LinkSpec::receivesPositions, "receive nmea");
    }

    private static void atMostOne(List<LinkSpec> links, Predicate<LinkSpec> role, String words) {
        links.stream().filter(role).skip(1).findFirst().ifPresent(second -> {
            throw second.setting().error("only one link may " + words);
        });
    }

    private static boolean sendsGnss(LinkSpec link) {
        return link.send().map(Stimulus::carriesGnss).orElse(false);
    }
}
