package io.navrig.config;

import io.navrig.device.DeviceSpec;
import io.navrig.device.RadioSpec;
import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import io.navrig.link.Port;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A device under test, which gets a verdict of its own.
 *
 * @param id its key under {@code devices}; empty for a rig's only {@code device}
 * @param identity its name, sample and firmware, as far as they are given, and a reference receiver's estimator
 */
public record Device(
        String id,
        Setting setting,
        Map<String, String> identity,
        DeviceSpec spec,
        List<LinkSpec> links,
        Optional<RadioSpec> radio) {
    static Device readOnly(Setting device, List<LinkSpec> links, List<RadioSpec> radios) {
        return read("", device.allow(DeviceSpec.KEYS), links, radios);
    }

    static Device readOneOfSeveral(Setting device, List<LinkSpec> links, List<RadioSpec> radios) {
        LinkSpec.requireName(device, "device");
        Map<String, String> known = Stream.concat(
                        links.stream().map(LinkSpec::name), radios.stream().map(RadioSpec::name))
                .collect(Collectors.toMap(name -> name, name -> name));
        List<String> named = device.allow(DeviceSpec.KEYS, "links").get("links").items().stream()
                .map(name -> name.choice("link", known))
                .toList();
        if (named.isEmpty()) {
            throw device.get("links").error("needs the names of the links that lead to this device");
        }
        return read(
                device.name(),
                device,
                links.stream().filter(link -> named.contains(link.name())).toList(),
                radios.stream().filter(radio -> named.contains(radio.name())).toList());
    }

    /** The device as messages name it. */
    public String label() {
        return id.isEmpty() ? "the device" : "device '" + id + "'";
    }

    /** The name of a file that each device has one of. */
    public String fileName(String usual) {
        return id.isEmpty() ? usual : usual.replaceFirst("\\.", "-" + id + ".");
    }

    private static Device read(String id, Setting device, List<LinkSpec> links, List<RadioSpec> radios) {
        DeviceSpec spec = DeviceSpec.read(device);
        Map<String, String> identity = new LinkedHashMap<>();
        for (String key : DeviceSpec.IDENTITY_KEYS) {
            device.find(key).ifPresent(value -> identity.put(key, value.text()));
        }
        if (spec instanceof DeviceSpec.Reference reference) {
            identity.put("estimator", reference.estimator().label());
        }
        for (LinkSpec link : links) {
            if (link.isVirtual() && spec instanceof DeviceSpec.Wired) {
                throw link.setting()
                        .error("a virtual link needs a device with 'reference' or 'program' at its far end");
            }
            if (spec instanceof DeviceSpec.Reference) {
                requireServedByReference(link);
            }
        }
        radios.forEach(radio -> requireAntenna(radio, radios.getFirst(), spec, links));
        return new Device(id, device, identity, spec, links, radios.stream().findFirst());
    }

    private static void requireAntenna(RadioSpec radio, RadioSpec first, DeviceSpec spec, List<LinkSpec> links) {
        if (!radio.equals(first)) {
            throw radio.setting().error("a device has one antenna, and " + first.label() + " leads to it");
        }
        if (spec instanceof DeviceSpec.Reference) {
            throw radio.setting().error("the reference receiver takes measurements, not a radio signal");
        }
        if (radio.isVirtual() && spec instanceof DeviceSpec.Wired) {
            throw radio.setting().error("a virtual sdr link needs a device with a 'program' at its far end");
        }
        for (LinkSpec link : links) {
            if (link.sendsGnss() || link.sendsFixes()) {
                throw link.setting()
                        .error(
                                "a device that gets the radio signal cannot also be sent measurements or fixes: it could pass on them alone");
            }
        }
    }

    private static void requireServedByReference(LinkSpec link) {
        if (link.receivesPositions() && !link.receivedFormats().contains("nmea")) {
            throw link.setting().error("the reference receiver answers only in NMEA");
        }
        if (!link.isVirtual() && !(link.port() instanceof Port.SocketCan)) {
            throw link.setting().error("the reference receiver takes only 'virtual' and 'socketcan' links");
        }
    }
}
