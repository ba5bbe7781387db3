package io.navrig.format.products;

import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.orekit.data.DataSource;
import org.orekit.errors.OrekitException;
import org.orekit.errors.OrekitMessages;

/**
 * Gives one of Orekit's parsers a file a line at a time, so that it may be packed and encoded like any other, and so
 * that whatever goes wrong has its line.
 */
final class OrekitFeed extends InputStream {
    /** In place of a line, it ends the parser's input and leaves the rest of the file unread. */
    static final String END = "\0";

    private final TextFile text;
    private final UnaryOperator<String> mend;
    private ByteBuffer pending = ByteBuffer.allocate(0);
    private String line = "";
    private boolean ended;

    private OrekitFeed(TextFile text, UnaryOperator<String> mend) {
        this.text = text;
        this.mend = mend;
    }

    /** The parser gets each line that is not blank as {@code mend} returns it, and none that it returns empty. */
    static <T> T parse(TextFile text, String format, UnaryOperator<String> mend, Function<DataSource, T> parser) {
        OrekitFeed feed = new OrekitFeed(text, mend);
        try {
            return parser.apply(
                    new DataSource(String.valueOf(text.path().getFileName()), (DataSource.StreamOpener) () -> feed));
        } catch (OrekitException e) {
            throw (e.getSpecifier() == OrekitMessages.UNABLE_TO_PARSE_LINE_IN_FILE
                            ? feed.badLine(format)
                            : text.error("not valid " + format + ": " + Wording.printable(e.getMessage(Locale.ROOT))))
                    .because(e);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) { // NOPMD: the parsers let out whatever a damaged line causes.
            throw feed.badLine(format).because(e);
        }
    }

    /** Writers leave off trailing blanks, so a line may end before its last field. */
    static String columns(String line, int start, int end) {
        return line.substring(Math.min(start, line.length()), Math.min(end, line.length()))
                .strip();
    }

    @Override
    public int read() {
        return refill() ? Byte.toUnsignedInt(pending.get()) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        if (!refill()) {
            return -1;
        }
        int count = Math.min(length, pending.remaining());
        pending.get(into, offset, count);
        return count;
    }

    private InputException badLine(String format) {
        return text.error(Wording.quote(line.strip()) + " is not valid " + format + " here");
    }

    private boolean refill() {
        while (!pending.hasRemaining()) {
            String next = ended ? null : text.nextNonBlank();
            if (next == null) {
                return false;
            }
            line = next; // NOPMD: the last one is quoted when the parser fails.
            String mended = mend.apply(next);
            ended = END.equals(mended);
            if (!ended && !mended.isEmpty()) {
                // One byte for each character keeps the columns.
                pending = ByteBuffer.wrap((mended + "\n").getBytes(StandardCharsets.US_ASCII));
            }
        }
        return true;
    }
}
