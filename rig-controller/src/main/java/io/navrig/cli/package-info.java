/** The command line. Data goes to standard output; progress and messages go to standard error. */
@NullMarked
package io.navrig.cli;

import org.jspecify.annotations.NullMarked;
