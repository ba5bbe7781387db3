/** The append-only record of every byte sent and received, with its time. */
@NullMarked
package io.navrig.journal;

import org.jspecify.annotations.NullMarked;
