/** Faults: each one changes a drive's samples for a while. */
@NullMarked
package io.navrig.fault;

import org.jspecify.annotations.NullMarked;
