package io.navrig.input;

import java.io.IOException;
import java.nio.file.Path;

/** Bad input. The message is complete, and is all that the user sees. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    public InputException(Path file, long line, String cause) {
        super(file + ":" + line + ": " + cause);
    }

    public static InputException unreadable(Path file, IOException failure) {
        return new InputException(file, Wording.cause(failure)).because(failure);
    }

    public InputException because(Throwable failure) {
        initCause(failure);
        return this;
    }
}
