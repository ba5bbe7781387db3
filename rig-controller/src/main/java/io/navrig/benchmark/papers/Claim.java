package io.navrig.benchmark.papers;

import java.util.Locale;

/**
 * A paper's finding beside ours.
 *
 * @param id stays the same from release to release
 * @param statement what is claimed, with the pass mark
 */
public record Claim(String id, String statement, String published, String ours, boolean reproduced) {
    /** Formats whatever the host's locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on our class path.
    static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
