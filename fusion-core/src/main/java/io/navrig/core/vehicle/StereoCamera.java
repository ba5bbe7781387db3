package io.navrig.core.vehicle;

/** A rectified pair. Pixels count right and down from the centre of the top left one; the right camera is on the left one's x axis. */
public record StereoCamera(
        double focalUPx,
        double focalVPx,
        double centreUPx,
        double centreVPx,
        double baselineM,
        int widthPx,
        int heightPx) {}
