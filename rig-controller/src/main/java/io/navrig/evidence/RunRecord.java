package io.navrig.evidence;

import io.navrig.check.Feed;
import io.navrig.config.Device;
import io.navrig.core.time.GpsTime;
import io.navrig.fault.InjectedFault;
import io.navrig.input.TextFile;
import java.util.List;
import java.util.Map;

/**
 * {@code run.json}: what was settled before the first byte went out.
 *
 * @param startedUtc by the host's clock, for the record only
 * @param clockInDoubt whether arrivals under a live sky were dated by a host whose clock was not synchronised
 * @param plannedBlocks the hundredths of a second of baseband for each sdr link
 * @param feeds by the id of each device
 * @param inputs the SHA-256 of each file that the run was made from
 */
public record RunRecord(
        int formatVersion,
        String toolVersion,
        String startedUtc,
        long seed,
        boolean realClock,
        boolean clockInDoubt,
        String backend,
        long driveStartGpsNs,
        double durationS,
        long plannedEvents,
        long plannedBlocks,
        Map<String, Feed> feeds,
        List<InjectedFault> faults,
        List<String> notices,
        Map<String, String> inputs) {

    public static final int FORMAT_VERSION = 1;

    public static String currentToolVersion() {
        return TextFile.resource(RunRecord.class, "version.txt").strip();
    }

    public Feed feed(Device device) {
        return feeds.getOrDefault(device.id(), Feed.UNSEEN);
    }

    public GpsTime driveStart() {
        return new GpsTime(driveStartGpsNs);
    }
}
