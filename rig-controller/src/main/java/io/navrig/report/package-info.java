/** One result, told to a terminal, a build server and a browser. */
@NullMarked
package io.navrig.report;

import org.jspecify.annotations.NullMarked;
