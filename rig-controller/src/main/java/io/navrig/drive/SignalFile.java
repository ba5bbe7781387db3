package io.navrig.drive;

import io.navrig.core.time.GpsTime;
import io.navrig.format.sigmf.SigmfFile;

/** A recording of baseband, and the time in the drive of its first sample. */
public record SignalFile(SigmfFile sigmf, GpsTime first) {}
