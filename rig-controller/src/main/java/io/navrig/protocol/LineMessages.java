package io.navrig.protocol;

import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.format.Crc;
import io.navrig.format.can.BitField;
import io.navrig.format.features.FeatureStream;
import io.navrig.format.gnss.Checksums;
import io.navrig.format.gnss.Framer;
import io.navrig.format.gnss.Piece;
import io.navrig.format.rtcm.RtcmMessages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** The messages of a serial or network link. In raw bytes, each stretch between whole messages counts as one. */
final class LineMessages implements Messages {
    private static final byte XSENS_PREAMBLE = (byte) 0xfa;
    private static final BitField XSENS_COUNTER = field(7, 2, true);
    private static final BitField IMU_COUNTER = field(4, 2, false);

    @Override
    public List<Message> in(byte[] write, Sample sample) {
        Set<Class<?>> contents = Set.of(sample.getClass());
        if (write.length == 0) {
            return List.of(Message.opaque(contents, write));
        }
        if (sample instanceof ImuSample) {
            return List.of(imuPacket(contents, write));
        }
        if (sample instanceof StereoFrame) {
            Message.Seal crc = seal(field(write.length - Integer.BYTES, Integer.BYTES, false), FeatureStream::crc);
            return List.of(sealed("FEATURES", contents, write, crc, Optional.empty()));
        }
        List<Piece> pieces = new ArrayList<>();
        Framer framer = Framer.ofLink();
        framer.accept(write, pieces::add);
        framer.finish(pieces::add);

        List<Message> messages = new ArrayList<>();
        int start = 0;
        int end = 0;
        Piece first = pieces.getFirst();
        for (Piece piece : pieces) {
            // A line end belongs to its sentence.
            boolean joins = first.kind().isChecked()
                    ? first.kind() == Piece.Kind.SENTENCE && piece.kind() == Piece.Kind.BLANK
                    : !piece.kind().isChecked();
            if (end > 0 && !joins) {
                messages.add(message(first, contents, Arrays.copyOfRange(write, start, end)));
                first = piece;
                start = end;
            }
            end += piece.bytes().length;
        }
        messages.add(message(first, contents, Arrays.copyOfRange(write, start, end)));
        return messages;
    }

    private static Message message(Piece piece, Set<Class<?>> contents, byte[] bytes) {
        int length = piece.bytes().length;
        return switch (piece.kind()) {
            case RTCM ->
                sealed(
                        "RTCM " + RtcmMessages.type(piece),
                        contents,
                        bytes,
                        seal(field(length - 3, 3, true), data -> Checksums.crc24(data, 0, length - 3)),
                        Optional.empty());
            case UBX ->
                sealed(
                        "UBX " + piece.ubxType(),
                        contents,
                        bytes,
                        seal(field(length - 2, 2, false), data -> Checksums.fletcher(data, 2, length - 2)),
                        Optional.empty());
            case SENTENCE ->
                sealed(
                        piece.fields().getFirst(),
                        contents,
                        bytes,
                        new Message.Seal(data -> sentence(data, length, 0), data -> sentence(data, length, 0xff)),
                        Optional.empty());
            default -> Message.opaque(contents, bytes);
        };
    }

    /** A write of either IMU format is one packet. */
    private static Message imuPacket(Set<Class<?>> contents, byte[] packet) {
        int last = packet.length - 1;
        if (packet[0] == XSENS_PREAMBLE) {
            Message.Seal sum = seal(field(last, 1, false), data -> {
                int total = 0;
                for (int i = 1; i < last; i++) {
                    total -= data[i];
                }
                return total;
            });
            return sealed("MTData2", contents, packet, sum, Optional.of(XSENS_COUNTER));
        }
        Message.Seal crc = seal(field(last - 1, 2, false), data -> Crc.CRC16.of(Arrays.copyOf(data, last - 1)));
        return sealed("IMU", contents, packet, crc, Optional.of(IMU_COUNTER));
    }

    private static Message sealed(
            String type, Set<Class<?>> contents, byte[] bytes, Message.Seal seal, Optional<BitField> counter) {
        return new Message(
                type, contents, bytes, Optional.empty(), UnaryOperator.identity(), Optional.of(seal), counter);
    }

    private static Message.Seal seal(BitField field, ToIntFunction<byte[]> rule) {
        return Message.Seal.in(field, data -> {
            byte[] right = data.clone();
            field.write(right, rule.applyAsInt(data));
            return right;
        });
    }

    /** The length is that up to the line end. */
    private static byte[] sentence(byte[] data, int length, int invertedBits) {
        int sum = Checksums.xor(data, 1, length - 3) ^ invertedBits;
        byte[] sealed = data.clone();
        sealed[length - 2] = (byte) HexFormat.of().withUpperCase().toHighHexDigit(sum);
        sealed[length - 1] = (byte) HexFormat.of().withUpperCase().toLowHexDigit(sum);
        return sealed;
    }

    private static BitField field(int firstByte, int bytes, boolean bigEndian) {
        return new BitField(8 * firstByte + (bigEndian ? 7 : 0), 8 * bytes, bigEndian);
    }
}
