package io.navrig.link;

import java.io.IOException;

/** An open connection. One thread may write while another reads. */
public interface Link extends AutoCloseable {
    /** jSerialComm counts in tenths of a second on Linux. */
    int READ_WAIT_MS = 100;

    /** Returns once the operating system has taken all the bytes. Throws when the port is gone. */
    void write(byte[] bytes) throws IOException;

    /** Returns how many bytes came within {@link #READ_WAIT_MS}, which may be none. Throws when the port is gone. */
    int read(byte[] buffer) throws IOException;

    @Override
    void close();
}
