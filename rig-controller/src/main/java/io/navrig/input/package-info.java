/** Reading what users type and save, with errors that name the file, the line and the cause. */
@NullMarked
package io.navrig.input;

import org.jspecify.annotations.NullMarked;
