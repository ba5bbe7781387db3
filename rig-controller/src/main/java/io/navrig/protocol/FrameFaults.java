package io.navrig.protocol;

import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.CanFrame;
import io.navrig.core.sample.Sample;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Carries out sensor faults on recorded frames, in the signals that the link maps. */
record FrameFaults(VehicleFrames link) {
    /** The frame with its readings changed, or a gap if none of them is left. */
    Sample applyTo(BusFrame recorded) {
        CanFrame frame = recorded.frame();
        if (recorded.sensorFaults().isEmpty()
                || !link.channel().map(recorded.channel()::equals).orElse(true)
                || !link.filter().passes(frame)) {
            return recorded;
        }
        return link.layout().messages().stream()
                .filter(message ->
                        message.matches(frame) && message.protection().fits(frame))
                .findFirst()
                .map(message -> edited(recorded, message))
                .orElse(recorded);
    }

    private Sample edited(BusFrame recorded, CanMessage message) {
        CanFrame frame = recorded.frame();
        byte[] data = frame.data().clone();
        List<SignalBinding> bindings = link.map().in(message).stream()
                .filter(binding -> binding.isIn(data) && !Double.isNaN(binding.valueIn(data)))
                .toList();
        List<Sample> gaps = new ArrayList<>();
        for (SignalBinding binding : bindings) {
            double value = binding.valueIn(frame.data());
            Sample clean = Readout.alone(binding.quantity(), value, recorded.time());
            Sample reading = clean;
            for (UnaryOperator<Sample> fault : recorded.sensorFaults()) {
                reading = fault.apply(reading);
            }
            Double faulted = Quantity.valuesIn(reading).get(binding.quantity());
            if (faulted == null) {
                gaps.add(reading);
                // The rest of the frame still goes, so this is zero, as in a frame that the rig makes.
                binding.signal()
                        .encode(0)
                        .ifPresent(zero -> binding.signal().field().write(data, zero));
            } else if (!faulted.equals(Quantity.valuesIn(clean).get(binding.quantity()))) {
                binding.write(data, faulted, link.layout());
            }
        }
        if (!gaps.isEmpty() && gaps.size() == bindings.size()) {
            return gaps.getFirst();
        }
        return Arrays.equals(data, frame.data())
                ? recorded
                : new BusFrame(recorded.time(), recorded.channel(), protect(message, frame.withData(data)));
    }

    private CanFrame protect(CanMessage message, CanFrame frame) {
        Protection protection = message.protection();
        protection
                .neglectedChecksum()
                .filter(signal -> !message.isTaken(signal))
                .ifPresent(stale -> {
                    throw link.link()
                            .error(
                                    "a sensor fault in the recorded " + message.name() + " would leave "
                                            + Wording.quote(stale.name())
                                            + " stale; under 'messages' give its 'checksum', or 'checksum: none' if that is meant");
                });
        return protection.applyTo(frame, protection.countIn(frame));
    }
}
