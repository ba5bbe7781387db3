package io.navrig.format.products;

import io.navrig.core.precise.Effect;
import io.navrig.input.Damage;
import io.navrig.input.TextFile;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/**
 * Makes an SP3 file's lines fit for Orekit, which refuses a header that miscounts its epochs, as that of a trimmed file
 * does, or that has blank fields or too many comments for its version.
 */
final class Sp3Lines {
    private static final int START_TO = 32;
    private static final int FRAME_FROM = 45;
    private static final int FRAME_TO = 51;
    private static final int AGENCY_FROM = 55;
    private static final int AGENCY_TO = 60;
    private static final int SIGMAS_FROM = 60;
    private static final int SIGMAS_TO = 73;
    private static final String COMMENTS = "/* \n".repeat(4);

    private final Set<Effect> effects = EnumSet.allOf(Effect.class);
    private String antennaModel = "";
    private int epochs;
    private boolean inHeader = true;

    /** Reads the file through. */
    Sp3Lines(Path file, Damage damage) {
        try (TextFile text = new TextFile(file, new Damage())) {
            boolean counted = true;
            for (String line = text.next(); line != null; line = text.next()) {
                if (line.regionMatches(true, 0, "EOF", 0, 3)) {
                    return;
                }
                counted &= !line.startsWith("* ");
                if (!counted && text.lineWasTerminated() && isPosition(line)) {
                    epochs++;
                    counted = true;
                }
            }
            damage.atLine(text.lineNumber(), "the rest of a file that lacks its closing EOF");
        }
    }

    /** Once the lines have been mended. */
    String antennaModel() {
        return antennaModel;
    }

    /** Likewise. */
    Set<Effect> effects() {
        return effects;
    }

    String mend(String line) {
        if (line.startsWith("#") && !line.startsWith("##")) {
            return String.format(
                    Locale.ROOT,
                    "#d%s%s %d ORBIT %s FIT %s",
                    line.startsWith("V", 2) ? "V" : "P",
                    OrekitFeed.columns(line, 3, START_TO),
                    epochs,
                    word(line, FRAME_FROM, FRAME_TO),
                    word(line, AGENCY_FROM, AGENCY_TO));
        }
        if (line.startsWith("/*") || line.startsWith("%/*")) {
            antennaModel =
                    line.contains("PCV:") ? Label.antennaModelIn(line.substring(line.indexOf("PCV:"))) : antennaModel;
            effects.removeIf(effect -> EffectComments.denies(line, effect));
            return "";
        }
        if (inHeader && line.startsWith("* ")) {
            inHeader = false;
            return COMMENTS + line;
        }
        return inHeader || line.length() <= SIGMAS_FROM ? line : withoutSigmas(line);
    }

    private static String withoutSigmas(String line) {
        return line.substring(0, SIGMAS_FROM)
                + " ".repeat(SIGMAS_TO - SIGMAS_FROM)
                + line.substring(Math.min(SIGMAS_TO, line.length()));
    }

    /** Zeros stand for none. */
    private static boolean isPosition(String line) {
        return line.startsWith("P")
                && TextFile.parseNumber(OrekitFeed.columns(line, 4, 18)).orElse(1) != 0;
    }

    private static String word(String line, int start, int end) {
        String word = OrekitFeed.columns(line, start, end).replace(' ', '_');
        return word.isEmpty() ? "unnamed" : word;
    }
}
