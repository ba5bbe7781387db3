/** Turning a drive into timed writes, and making them on time. */
@NullMarked
package io.navrig.pace;

import org.jspecify.annotations.NullMarked;
