/** Recordings of baseband samples in SigMF. */
@NullMarked
package io.navrig.format.sigmf;

import org.jspecify.annotations.NullMarked;
