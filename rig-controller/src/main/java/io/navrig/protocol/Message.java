package io.navrig.protocol;

import io.navrig.core.sample.CanFrame;
import io.navrig.format.can.BitField;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * One frame, sentence or packet on its way to a link.
 *
 * @param type what tells it from the link's other messages, such as "RTCM 1077" or "0x120"
 * @param contents the kinds of sample that it carries
 * @param data all of it on a line, and the payload on a bus; never changed
 * @param frame on a bus, the frame as it was made
 * @param toWire makes the bytes to write from the data
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Message(
        String type,
        Set<Class<?>> contents,
        byte[] data,
        Optional<CanFrame> frame,
        UnaryOperator<byte[]> toWire,
        Optional<Seal> checksum,
        Optional<BitField> counter) {

    /** A checksum. Each rule gives a copy of the data with only the checksum set. */
    public record Seal(UnaryOperator<byte[]> right, UnaryOperator<byte[]> wrong) {
        /** Its wrong value is the right one with every bit inverted. */
        static Seal in(BitField field, UnaryOperator<byte[]> right) {
            return new Seal(right, data -> {
                byte[] wrong = right.apply(data);
                field.write(wrong, ~field.read(wrong));
                return wrong;
            });
        }
    }

    /** Bytes whose form is not known. */
    public static Message opaque(Set<Class<?>> contents, byte[] bytes) {
        return new Message(
                "bytes",
                contents,
                bytes,
                Optional.empty(),
                UnaryOperator.identity(),
                Optional.empty(),
                Optional.empty());
    }

    public byte[] bytes() {
        return toWire.apply(data);
    }

    public Message withData(byte[] other) {
        return new Message(type, contents, other, frame, toWire, checksum, counter);
    }

    /** Whether a device that checks it would take it. */
    public boolean checksumHolds() {
        return checksum.map(seal -> Arrays.equals(seal.right().apply(data), data))
                .orElse(true);
    }

    public OptionalLong count() {
        return counter.stream().mapToLong(field -> field.read(data)).findFirst();
    }

    /** The data with another count. A right checksum stays right, and a wrong one wrong. */
    public byte[] dataWithCount(long count) {
        byte[] counted = data.clone();
        counter.orElseThrow().write(counted, count);
        return checksum.map(seal -> (checksumHolds() ? seal.right() : seal.wrong()).apply(counted))
                .orElse(counted);
    }
}
