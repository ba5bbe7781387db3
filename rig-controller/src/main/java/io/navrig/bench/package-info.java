/** Playing a scenario into a device, in real time or on the virtual clock, and leaving the evidence. */
@NullMarked
package io.navrig.bench;

import org.jspecify.annotations.NullMarked;
