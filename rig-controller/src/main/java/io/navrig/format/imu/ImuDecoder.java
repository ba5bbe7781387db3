package io.navrig.format.imu;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.PacketFinder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the decoders of IMU streams share: finding packets, following their counter, and dating a sensor's own clock. */
public abstract sealed class ImuDecoder permits ImuStream.Decoder, XsensDecoder {
    private static final int COUNTER_VALUES = 1 << 16;
    /** A longer jump of the counter is a restart. */
    private static final int MAX_GAP = COUNTER_VALUES / 8;
    /** The most by which a sensor's clock is taken to run slow. */
    private static final double MAX_DRIFT = 200e-6;
    /** A sample that seems to be older than this shows that the sensor's clock was set or restarted. */
    private static final double MAX_DELAY_S = 1;

    private final PacketFinder finder;
    private GpsTime lastArrival = new GpsTime(0);
    private @Nullable GpsTime lastDate;
    private int lastCount = -1;
    private long breaksAtLastCount;
    private long missing;
    private long senseless;
    private long bytesSeen;
    private boolean anySample;

    ImuDecoder(PacketFinder.Framing framing) {
        finder = new PacketFinder(framing);
    }

    /** Takes the bytes that arrived now, in chunks of any size. */
    public void accept(byte[] bytes, GpsTime now, Consumer<ImuSample> samples) {
        lastArrival = bytes.length > 0 ? now : lastArrival;
        bytesSeen += bytes.length;
        finder.accept(bytes, packet -> read(packet, now, samples));
    }

    public void finish(Consumer<ImuSample> samples) {
        finder.finish(packet -> read(packet, lastArrival, samples));
    }

    /** Packets that failed their checksum, or that the counter shows to be missing. */
    public long damaged() {
        return finder.breaks() + missing;
    }

    /** Packets that passed their checksum but make no sense. Bytes that never give a sample count as one. */
    public long senseless() {
        return bytesSeen > 0 && !anySample ? Math.max(1, senseless) : senseless;
    }

    abstract void read(byte[] packet, GpsTime arrival, Consumer<ImuSample> samples);

    /** False for a repeat of the last packet. */
    boolean advances(int count) {
        if (count == lastCount) {
            countSenseless();
            return false;
        }
        int gap = lastCount < 0 ? 0 : Math.floorMod(count - lastCount - 1, COUNTER_VALUES);
        missing += Math.max(0, (gap > MAX_GAP ? 1 : gap) - (finder.breaks() - breaksAtLastCount));
        breaksAtLastCount = finder.breaks();
        lastCount = count;
        return true;
    }

    /**
     * Keeps the spacing of the sensor's clock, and follows the arrivals that were least delayed. That takes out the
     * clock's offset and drift, and the bunching of a USB adapter.
     */
    GpsTime date(double sinceLastS, GpsTime arrival) {
        GpsTime expected = lastDate == null || !(sinceLastS >= 0 && sinceLastS < GpsTime.SECONDS_PER_WEEK)
                ? arrival
                : lastDate.plusSeconds(sinceLastS * (1 + MAX_DRIFT));
        GpsTime date = arrival.isBefore(expected) || arrival.secondsSince(expected) > MAX_DELAY_S ? arrival : expected;
        lastDate = date;
        return date;
    }

    void deliver(GpsTime time, Vec3 forceFrdMps2, Vec3 rateFrdRadS, Consumer<ImuSample> samples) {
        if (Double.isFinite(forceFrdMps2.norm() + rateFrdRadS.norm())) {
            anySample = true;
            samples.accept(new ImuSample(time, forceFrdMps2, rateFrdRadS));
        } else {
            countSenseless();
        }
    }

    void countSenseless() {
        senseless++;
    }
}
