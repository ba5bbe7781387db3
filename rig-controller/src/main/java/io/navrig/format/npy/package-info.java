/** NumPy arrays, and the comma2k19 segments that are made of them. */
@NullMarked
package io.navrig.format.npy;

import org.jspecify.annotations.NullMarked;
