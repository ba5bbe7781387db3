package io.navrig.protocol;

import io.navrig.core.sample.CanFrame;
import io.navrig.core.sample.Sample;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Takes a link's writes apart. Put end to end, the messages of a write are that write again. */
public interface Messages {
    static Messages of(Stimulus format) {
        return format instanceof VehicleFrames frames ? new BusMessages(frames) : new LineMessages();
    }

    /** The sample is the one that the write was made for. */
    List<Message> in(byte[] write, Sample sample);

    /** The frames that an identifier, a range or a message's name stands for. Empty unless this is a bus. */
    default Optional<Predicate<CanFrame>> named(Setting entry) {
        return Optional.empty();
    }
}
