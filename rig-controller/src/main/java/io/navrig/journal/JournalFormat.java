package io.navrig.journal;

import io.navrig.core.gnss.Satellite;
import io.navrig.link.RigPart;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;

/**
 * The file's layout, big-endian: the eight bytes of {@link #MAGIC}, then records of
 *
 * <pre>
 * int32 length | body: kind, int64 time, fields | int32 CRC-32C of the body
 * </pre>
 */
final class JournalFormat {
    static final String MAGIC = "NAVRIGJ1";
    static final int MAX_BODY_BYTES = 1 << 20;

    private JournalFormat() {}

    static byte[] body(JournalEntry entry) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        switch (entry) {
            case JournalEntry.Sent sent -> {
                begin(out, 'S', entry).writeUTF(sent.link());
                out.writeLong(sent.plannedNs());
                out.writeLong(sent.finishedNs());
                out.write(sent.bytes());
            }
            case JournalEntry.Received received -> {
                begin(out, 'R', entry).writeUTF(received.link());
                out.write(received.bytes());
            }
            case JournalEntry.Stall stall -> {
                begin(out, 'W', entry).writeLong(stall.durationNs());
                out.writeUTF(stall.part().name());
            }
            case JournalEntry.Gap gap -> {
                begin(out, 'G', entry).writeUTF(gap.link());
                out.writeLong(gap.durationNs());
                out.write(gap.cause().getBytes(StandardCharsets.UTF_8));
            }
            case JournalEntry.Signal signal -> {
                begin(out, 'I', entry).writeUTF(signal.link());
                out.writeLong(signal.plannedNs());
                out.writeInt(signal.blocks());
                out.writeLong(signal.earliestNs());
                out.writeLong(signal.latestNs());
                out.writeInt(signal.crc());
                out.writeUTF(
                        signal.satellites().stream().map(Satellite::toString).collect(Collectors.joining(" ")));
            }
            case JournalEntry.Underrun underrun -> {
                begin(out, 'U', entry).writeUTF(underrun.link());
                out.write(underrun.text().getBytes(StandardCharsets.UTF_8));
            }
            case JournalEntry.Power power -> {
                begin(out, 'O', entry).writeBoolean(power.on());
                out.writeLong(power.plannedNs());
                out.writeLong(power.beganNs());
            }
            case JournalEntry.RealTime _ -> begin(out, 'P', entry);
            case JournalEntry.End end -> {
                begin(out, 'E', entry).writeUTF(end.ending().name());
                out.write(end.message().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    static JournalEntry entry(byte[] body) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(body));
        int kind = in.readUnsignedByte();
        long atNs = in.readLong();
        return switch (kind) {
            case 'S' -> new JournalEntry.Sent(in.readUTF(), in.readLong(), atNs, in.readLong(), in.readAllBytes());
            case 'R' -> new JournalEntry.Received(in.readUTF(), atNs, in.readAllBytes());
            case 'W' -> new JournalEntry.Stall(atNs, in.readLong(), RigPart.valueOf(in.readUTF()));
            case 'G' ->
                new JournalEntry.Gap(
                        in.readUTF(), atNs, in.readLong(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
            case 'I' ->
                new JournalEntry.Signal(
                        in.readUTF(),
                        in.readLong(),
                        atNs,
                        in.readInt(),
                        in.readLong(),
                        in.readLong(),
                        in.readInt(),
                        Arrays.stream(in.readUTF().split(" ", -1))
                                .flatMap(name -> Satellite.parse(name).stream())
                                .toList());
            case 'U' ->
                new JournalEntry.Underrun(in.readUTF(), atNs, new String(in.readAllBytes(), StandardCharsets.UTF_8));
            case 'O' -> new JournalEntry.Power(in.readBoolean(), in.readLong(), in.readLong(), atNs);
            case 'P' -> new JournalEntry.RealTime(atNs);
            case 'E' ->
                new JournalEntry.End(
                        atNs,
                        JournalEntry.Ending.valueOf(in.readUTF()),
                        new String(in.readAllBytes(), StandardCharsets.UTF_8));
            default -> throw new IOException("a record of the unknown kind " + kind);
        };
    }

    static int checksum(byte[] body) {
        CRC32C crc = new CRC32C();
        crc.update(body);
        return (int) crc.getValue();
    }

    private static DataOutputStream begin(DataOutputStream out, char kind, JournalEntry entry) throws IOException {
        out.writeByte(kind);
        out.writeLong(entry.atNs());
        return out;
    }
}
