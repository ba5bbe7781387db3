package io.navrig.pace;

import io.navrig.wire.Origin;

/**
 * One write that is due.
 *
 * @param link the link's place in the rig file
 * @param plannedNs from the drive's start
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
public record Event(int link, long plannedNs, byte[] bytes, Origin origin) {
    public Event(int link, long plannedNs, byte[] bytes) {
        this(link, plannedNs, bytes, Origin.DRIVE);
    }
}
