package io.navrig.protocol;

import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.CanFrame;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.SteeringAngle;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.format.can.BitField;
import io.navrig.format.can.DbcMessage;
import io.navrig.format.can.DbcSignal;
import io.navrig.input.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The frames of a CAN link, with what its DBC and its rig file say of each. */
final class BusMessages implements Messages {
    private static final Map<List<Quantity>, Class<?>> KINDS = Map.of(
            Quantity.WHEELS,
            WheelSpeeds.class,
            List.of(Quantity.VEHICLE_SPEED),
            WheelSpeeds.class,
            List.of(Quantity.YAW_RATE),
            YawRate.class,
            List.of(Quantity.STEERING_ANGLE),
            SteeringAngle.class,
            Quantity.IMU,
            ImuSample.class,
            Quantity.LEFT_MARKING,
            LaneMarking.class,
            Quantity.RIGHT_MARKING,
            LaneMarking.class,
            Quantity.SLAM,
            SlamPose.class);

    private final VehicleFrames settings;
    private final List<CanMessage> configured;
    /** By their messages' lines in the DBC. */
    private final Map<Long, Protection> byNames = new HashMap<>();

    BusMessages(VehicleFrames settings) {
        this.settings = settings;
        configured = settings.layout().messages();
    }

    @Override
    public List<Message> in(byte[] write, Sample sample) {
        List<Message> messages = new ArrayList<>(1);
        settings.wire().reader().accept(write, frame -> messages.add(message(frame, write, sample)));
        return messages;
    }

    @Override
    public Optional<Predicate<CanFrame>> named(Setting entry) {
        Predicate<CanFrame> inDbc = FrameFilter.entry(entry, settings.layout());
        // The rig file may have moved the message to another identifier.
        return Optional.of(inDbc.or(frame -> configured.stream()
                .anyMatch(message -> message.definition().name().equals(entry.text()) && message.matches(frame))));
    }

    private Message message(CanFrame frame, byte[] write, Sample sample) {
        Optional<CanMessage> known =
                configured.stream().filter(message -> message.matches(frame)).findFirst();
        boolean recorded =
                sample instanceof BusFrame logged && CanId.of(logged.frame()).equals(CanId.of(frame));
        Set<Class<?>> contents = new HashSet<>(recorded ? Set.of(BusFrame.class) : Set.of());
        known.ifPresent(message -> settings.map()
                .in(message)
                .forEach(each -> kindOf(each.quantity()).forEach(contents::add)));

        Optional<Protection> protection = known.map(CanMessage::protection)
                .or(() -> settings.layout().dbc().messageOf(frame).map(this::byNames))
                .filter(rules -> rules.fits(frame));
        return new Message(
                CanId.of(frame).toString(),
                contents,
                frame.data(),
                Optional.of(frame),
                data -> frame.withData(data).equals(frame) || data.length == 0
                        ? write
                        : settings.wire().encode(frame.withData(data)),
                protection.flatMap(rules -> seal(rules, frame, recorded)),
                protection.flatMap(rules -> counter(rules, frame)));
    }

    private Protection byNames(DbcMessage message) {
        return byNames.computeIfAbsent(
                message.line(), _ -> Protection.read(settings.layout(), message, Optional.empty(), Optional.empty()));
    }

    /** A recorded frame shows what its checksum should be, even if the rule is not known. */
    private static Optional<Message.Seal> seal(Protection rules, CanFrame frame, boolean recorded) {
        if (rules.checksumSignal().isPresent()) {
            return Optional.of(Message.Seal.in(rules.checksumSignal().get().field(), data -> {
                CanFrame changed = frame.withData(data);
                return rules.applyTo(changed, rules.countIn(changed)).data();
            }));
        }
        return plain(rules.neglectedChecksum(), frame)
                .filter(_ -> recorded)
                .map(field -> Message.Seal.in(field, data -> {
                    byte[] right = data.clone();
                    field.write(right, field.read(frame.data()));
                    return right;
                }));
    }

    /** None if changing it would spoil a checksum whose rule is not known. */
    private static Optional<BitField> counter(Protection rules, CanFrame frame) {
        return plain(rules.counter().or(rules::neglectedCounter), frame)
                .filter(_ -> rules.neglectedChecksum().isEmpty());
    }

    private static Optional<BitField> plain(Optional<DbcSignal> signal, CanFrame frame) {
        return signal.filter(each -> each.flaw().isEmpty() && each.isIn(frame.data()))
                .map(DbcSignal::field);
    }

    private static Stream<Class<?>> kindOf(Quantity quantity) {
        return KINDS.entrySet().stream()
                .filter(kind -> kind.getKey().contains(quantity))
                .map(Map.Entry::getValue);
    }
}
