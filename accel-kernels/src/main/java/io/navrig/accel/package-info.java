/** Batch kernels over flat float arrays. Every back end gives the same bits, on any number of threads. */
@NullMarked
package io.navrig.accel;

import org.jspecify.annotations.NullMarked;
