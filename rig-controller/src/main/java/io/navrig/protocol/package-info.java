/** What a link carries: samples to bytes and back, and a device's bytes to reports. */
@NullMarked
package io.navrig.protocol;

import org.jspecify.annotations.NullMarked;
