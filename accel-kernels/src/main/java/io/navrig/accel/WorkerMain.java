package io.navrig.accel;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.ServiceLoader;

/** The far end of a {@link WorkerProcess}. It names its device, then steps one bank until the socket closes. */
final class WorkerMain {
    private WorkerMain() {}

    /** The arguments are the socket and the class of the accelerator. */
    static void main(String[] arguments) {
        try (SocketChannel socket = SocketChannel.open(UnixDomainSocketAddress.of(arguments[0]))) {
            serve(new Wire(socket), arguments[1]);
        } catch (IOException _) {
            // The other end has gone. Halt, because a driver's threads and hooks can keep the JVM alive.
            Runtime.getRuntime().halt(0);
        }
    }

    private static void serve(Wire wire, String name) throws IOException {
        Accelerator accelerator = ServiceLoader.load(Accelerator.class).stream()
                .filter(provider -> provider.type().getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(name + " is not registered"))
                .get();
        wire.send(accelerator.device());
        wire.send(accelerator.isAccelerator() ? 1 : 0);

        int kind = wire.receiveInt();
        Exchange exchange = new Exchange(
                new int[wire.receiveInt()],
                new float[wire.receiveInt()],
                new float[wire.receiveInt()],
                new byte[wire.receiveInt()][0]);
        wire.receive(exchange.ints());
        try (Engine engine = switch (kind) {
            case Wire.PARTICLES -> accelerator.particles(exchange, 1);
            case Wire.KALMAN -> accelerator.kalman(exchange, 1);
            default -> accelerator.baseband(exchange, 1);
        }) {
            wire.send(kind);
            while (true) {
                wire.receive(exchange.ints());
                wire.receive(exchange.floats());
                engine.step();
                wire.send(exchange.results());
                wire.send(exchange.blocks());
            }
        }
    }
}
