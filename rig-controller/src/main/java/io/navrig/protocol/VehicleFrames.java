package io.navrig.protocol;

import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SensorGap;
import io.navrig.core.time.GpsTime;
import io.navrig.format.can.CanWire;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The vehicle's bus: recorded frames, and the drive's samples as signals laid out by a DBC.
 *
 * @param channel the recorded bus that is sent
 */
record VehicleFrames(
        Setting link, CanWire wire, CanLayout layout, SignalMap map, FrameFilter filter, Optional<String> channel)
        implements Stimulus {

    static VehicleFrames read(Setting link, CanWire wire) {
        CanLayout layout = new CanLayout(link);
        SignalMap map = link.find("signals")
                .map(signals -> SignalMap.read(signals, layout, link, true))
                .orElseGet(() -> SignalMap.byDefaultNames(layout, link));
        VehicleFrames frames = new VehicleFrames(
                link,
                wire,
                layout,
                map,
                FrameFilter.read(link, layout),
                link.find("channel").map(Setting::text));
        if (CanProtocols.receivesSignals(link)) {
            frames.refuseMessagesBothWays();
        } else {

            // Otherwise the receiving side, which is read next, still needs the user's file.
            layout.pointLinkAtKeptCopy();
        }
        return frames;
    }

    @Override
    public Map<String, String> keptFiles() {
        return layout.keptFiles();
    }

    @Override
    public Encoder encoder(Consumer<String> notices) {
        Encoder frames = new FrameEncoder(this, notices);
        FrameFaults faults = new FrameFaults(this);
        return new Encoder() {
            @Override
            public List<byte[]> encode(Sample sample) {
                return encode(sample, sample.time());
            }

            @Override
            public List<byte[]> encode(Sample sample, GpsTime now) {
                return frames.encode(sample instanceof BusFrame frame ? faults.applyTo(frame) : sendable(sample), now);
            }
        };
    }

    @Override
    public Decoder decoder() {
        CanWire.Reader reader = wire.reader();
        SignalReader signals = new SignalReader(map.firsts());
        VehicleSamples gathered = new VehicleSamples(map);
        return (bytes, now, samples) -> reader.accept(
                bytes,
                frame -> signals.accept(
                        frame, (binding, value) -> gathered.accept(binding.quantity(), value, now, samples)));
    }

    /** Whether the rig makes up or changes the message's signals, and does not just renew its counter and checksum. */
    boolean writes(CanMessage message) {
        return !map.in(message).isEmpty() || message.sendingRule().isPresent();
    }

    /** With no signal for its quality, a marking that was not seen would read as one right under the camera. */
    private Sample sendable(Sample sample) {
        return sample instanceof LaneMarking marking
                        && !marking.isSeen()
                        && !map.has(Quantity.of(marking.side()).get(1))
                ? SensorGap.insteadOf(marking).orElseThrow()
                : sample;
    }

    private void refuseMessagesBothWays() {
        List<CanMessage> sent = layout.messages().stream().filter(this::writes).toList();
        Setting received = link.get("received_signals");
        for (SignalBinding binding :
                SignalMap.read(received, layout, link, false).bindings()) {
            if (sent.contains(binding.message())) {
                throw received.get(binding.quantity().key())
                        .error("the link sends " + binding.message().name() + ", so it cannot receive it too");
            }
        }
    }
}
