package io.navrig.bench;

import io.navrig.config.Device;
import io.navrig.config.Rig;
import io.navrig.control.ControlLog;
import io.navrig.control.Controller;
import io.navrig.control.Step;
import io.navrig.core.time.GpsTime;
import io.navrig.device.RadioSpec;
import io.navrig.evidence.RunDirectory;
import io.navrig.input.Wording;
import io.navrig.journal.JournalEntry;
import io.navrig.link.Connection;
import io.navrig.link.DeliveryProbe;
import io.navrig.link.LinkSpec;
import io.navrig.link.Port;
import io.navrig.link.Ports;
import io.navrig.link.SerialLink;
import io.navrig.link.StallWatch;
import io.navrig.link.TcpLink;
import io.navrig.link.Vigil;
import io.navrig.link.VirtualCable;
import io.navrig.pace.Schedule;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A rig made ready: locked, its ports open, its devices' programs listening and its set-up done. */
final class Bench implements AutoCloseable {
    private static final Duration STEP_LIMIT = Duration.ofSeconds(8);
    private static final long DRAIN_MS = 50;

    private final Rig rig;
    private final RunDirectory directory;
    private final Operator operator;
    private final Teardown teardown;
    /** Closed first, so that nothing is on the air while the rig file's teardown runs. */
    private final Teardown transmission;

    private final Controller controller;
    private final StallWatch stalls = new StallWatch(System::nanoTime);
    private final Map<String, Connection> connections = new HashMap<>();
    private final Map<String, VirtualCable> cables = new HashMap<>();
    private final DevicePrograms programs;
    private final Radios radios = new Radios();
    private Optional<String> setupFailure = Optional.empty();

    /** Until the bench has been touched, its teardown has nothing to undo, and might undo another run's set-up. */
    private boolean touched;

    private Bench(Rig rig, RunDirectory directory, Operator operator) {
        this.rig = rig;
        this.directory = directory;
        this.operator = operator;
        programs = new DevicePrograms(directory);
        teardown = new Teardown(STEP_LIMIT, operator::notice);
        transmission = new Teardown(STEP_LIMIT, operator::notice);
        controller = new Controller(new ControlLog(directory.controlLog()));
    }

    /**
     * What a run will send.
     *
     * @param signals by the names of the sdr links
     */
    record Load(Set<String> linksWithFd, double eventsPerS, Map<String, Radios.Signal> signals) {
        static final Load NONE = new Load(Set.of(), 0, Map.of());
    }

    /** Sends nothing unless every port opens. On failure, whatever was done is undone. */
    static Bench open(Rig rig, Load load, RunDirectory directory, GpsTime start, Operator operator) throws IOException {
        Bench bench = new Bench(rig, directory, operator);
        try {
            Preflight.requirePrograms(rig);
            Preflight.lock(
                    rig,
                    "writing to " + directory.folder().toAbsolutePath(),
                    lock -> bench.teardown.add("a lock", lock));
            // Such steps switch the power on, so the ports may not exist before them.
            int leading = (int) rig.setup().stream()
                    .takeWhile(step -> step.link().isEmpty())
                    .count();
            if (bench.setUp(rig.setup().subList(0, leading))) {
                bench.wire(load.linksWithFd(), start);
                bench.touched = true;
                bench.setUp(rig.setup().subList(leading, rig.setup().size()));
                bench.links().forEach(link -> link.awaitPresence(operator::wantsToStop));
                bench.openRadios(load.signals(), start);
                if (rig.keepsCoresAwake(load.eventsPerS())) {
                    bench.teardown.add("the threads that keep the cores awake", new Vigil());
                }
            }
            return bench;
        } catch (IOException | RuntimeException | Error e) {
            bench.close();
            throw e;
        }
    }

    /** How the run ends if it cannot even begin. */
    Optional<JournalEntry.End> falseStart() {
        if (operator.wantsToStop()) {
            return Optional.of(new JournalEntry.End(-Schedule.LEAD_IN_NS, JournalEntry.Ending.INTERRUPTED, ""));
        }
        return setupFailure
                .or(this::breakdown)
                .map(cause -> new JournalEntry.End(-Schedule.LEAD_IN_NS, JournalEntry.Ending.BROKEN, cause));
    }

    /** In the rig file's order. */
    List<Connection> links() {
        return rig.links().stream()
                .flatMap(link -> Stream.ofNullable(connections.get(link.name())))
                .toList();
    }

    StallWatch stalls() {
        return stalls;
    }

    /** A port that is gone for good, or a device's program that has ended. */
    Optional<String> breakdown() {
        return programs.breakdown()
                .or(radios::breakdown)
                .or(() -> links().stream().flatMap(link -> link.loss().stream()).findFirst());
    }

    Radios radios() {
        return radios;
    }

    /** By the rig file's steps if it has any, and else through the devices' programs. Returns why it failed, if it did. */
    Optional<String> setPower(boolean on, GpsTime now) {
        if (rig.power().isPresent()) {
            return (on ? rig.power().get().on() : rig.power().get().off())
                    .stream()
                            .flatMap(step -> controller.perform(step, connectionOf(step), () -> false).stream())
                            .findFirst();
        }
        try {
            programs.setPower(on, now);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of("switching the power of a program failed: " + Wording.cause(e));
        }
    }

    long bytesLost() {
        return cables.values().stream()
                .mapToLong(VirtualCable::bytesLostTowardsRig)
                .sum();
    }

    @Override
    public void close() {
        try (teardown) {
            links().forEach(link -> link.listenWith(controller));
            transmission.close();
            for (Step step : touched ? rig.teardown() : List.<Step>of()) {
                if (step.link().isPresent() && connectionOf(step).isEmpty()) {
                    operator.notice("the " + step.label() + " was left out, because its link was not open");
                } else {
                    controller.perform(step, connectionOf(step), () -> false).ifPresent(operator::notice);
                }
            }
        }
    }

    private boolean setUp(List<Step> steps) {
        for (Step step : steps) {
            // The time that a port takes to come back is not the step's. In the teardown it is, since that must end.
            if (setupFailure.isEmpty() && step.needsItsPort()) {
                connectionOf(step).ifPresent(link -> link.awaitPresence(operator::wantsToStop));
            }
            if (setupFailure.isEmpty() && !operator.wantsToStop()) {
                touched = true;
                Optional<String> failure = controller.perform(step, connectionOf(step), operator::wantsToStop);
                if (step.optional()) {
                    failure.ifPresent(operator::notice);
                } else {
                    setupFailure = failure;
                }
            }
        }
        return setupFailure.isEmpty() && !operator.wantsToStop();
    }

    private Optional<Connection> connectionOf(Step step) {
        return step.link().map(link -> connections.get(link.name()));
    }

    private void wire(Set<String> linksWithFd, GpsTime start) throws IOException {
        // A program may be what answers a TCP link, so those wait until it runs.
        List<Runnable> later = new ArrayList<>();
        for (LinkSpec link : rig.links()) {
            Connection.Opener opener = prepare(link, linksWithFd.contains(link.name()));
            if (link.port() instanceof Port.Tcp) {
                later.add(() -> connect(link, opener));
            } else {
                connect(link, opener);
            }
        }
        if (DeliveryProbe.worksHere()
                && rig.links().stream().anyMatch(link -> link.port().isTerminal())) {
            teardown.add("the delivery probe", new DeliveryProbe(stalls));
        }
        radios.makePipes(rig, teardown);
        for (Device device : rig.devices()) {
            programs.start(device, cables, radios.pipeTo(device), start, teardown);
        }
        programs.awaitReady(operator::wantsToStop);
        later.forEach(Runnable::run);
    }

    private void openRadios(Map<String, Radios.Signal> signals, GpsTime start) throws IOException {
        for (RadioSpec radio : rig.radios()) {
            Radios.Signal signal = signals.get(radio.name());
            if (signal != null && falseStart().isEmpty()) {
                radios.open(radio, signal, start, directory.radioLog(radio), transmission, operator::wantsToStop);
            }
        }
    }

    private Connection.Opener prepare(LinkSpec link, boolean needsFd) {
        try {
            if (link.isVirtual()) {
                VirtualCable cable = teardown.add(link.label(), new VirtualCable(link.nanosPerByte(), stalls));
                cables.put(link.name(), cable);
                return () -> SerialLink.open(cable.rigPort(), link.baud());
            }
            if (link.port() instanceof Port.Tcp tcp && tcp.listens()) {
                ServerSocketChannel server = teardown.add(link.label(), TcpLink.listen(tcp.address()));
                return () -> TcpLink.accept(server);
            }
            return () -> Ports.open(link, needsFd);
        } catch (IOException e) {
            throw link.cannotOpen(e);
        }
    }

    private void connect(LinkSpec link, Connection.Opener opener) {
        try {
            Connection connection =
                    teardown.add(link.label(), new Connection(link, opener, controller, stalls, operator::wantsToStop));
            connections.put(link.name(), connection);
            for (byte[] command : link.closing()) {
                teardown.add("the adapter of " + link.label(), () -> {
                    if (touched && connection.absence().isEmpty() && connection.offer(command)) {
                        Thread.sleep(DRAIN_MS);
                    }
                });
            }
        } catch (IOException e) {
            if (!operator.wantsToStop()) {
                throw link.cannotOpen(e);
            }
        }
    }
}
