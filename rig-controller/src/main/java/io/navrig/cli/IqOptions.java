package io.navrig.cli;

import io.navrig.accel.Compute;
import io.navrig.export.Export;

/** The form of exported baseband. */
final class IqOptions {
    Export export(Compute compute) {
        throw new UnsupportedOperationException();
    }
}
