package io.navrig.accel;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;

/** Arrays over the socket between a bank and its worker. Both ends know their lengths. */
final class Wire {
    static final int PARTICLES = 1;
    static final int KALMAN = 2;
    static final int BASEBAND = 3;

    private final SocketChannel socket;
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    Wire(SocketChannel socket) {
        this.socket = socket;
    }

    void send(int... ints) throws IOException {
        room(ints.length).asIntBuffer().put(ints);
        flush();
    }

    void send(float[] floats) throws IOException {
        room(floats.length).asFloatBuffer().put(floats);
        flush();
    }

    /** Each goes after its length, since it is empty until the back end has made it. */
    void send(byte[][] blocks) throws IOException {
        for (byte[] block : blocks) {
            send(block.length);
            room(Math.ceilDiv(block.length, Integer.BYTES)).put(0, block);
            flush();
        }
    }

    void send(String text) throws IOException {
        int[] codePoints = text.codePoints().toArray();
        send(codePoints.length);
        send(codePoints);
    }

    int[] receive(int[] ints) throws IOException {
        fill(ints.length).asIntBuffer().get(ints);
        return ints;
    }

    void receive(float[] floats) throws IOException {
        fill(floats.length).asFloatBuffer().get(floats);
    }

    void receive(byte[][] blocks) throws IOException {
        for (int i = 0; i < blocks.length; i++) {
            blocks[i] = new byte[receiveInt()];
            fill(Math.ceilDiv(blocks[i].length, Integer.BYTES)).get(blocks[i]);
        }
    }

    int receiveInt() throws IOException {
        return fill(1).getInt();
    }

    String receiveText() throws IOException {
        int[] codePoints = receive(new int[receiveInt()]);
        return new String(codePoints, 0, codePoints.length);
    }

    private ByteBuffer room(int words) {
        if (buffer.capacity() < words * Integer.BYTES) {
            buffer = ByteBuffer.allocateDirect(words * Integer.BYTES).order(ByteOrder.nativeOrder());
        }
        return buffer.clear().limit(words * Integer.BYTES);
    }

    private void flush() throws IOException {
        while (buffer.hasRemaining()) {
            socket.write(buffer);
        }
    }

    private ByteBuffer fill(int words) throws IOException {
        room(words);
        while (buffer.hasRemaining()) {
            if (socket.read(buffer) < 0) {
                throw new EOFException();
            }
        }
        return buffer.flip();
    }
}
