package io.navrig.accel;

import static io.navrig.accel.ParticleLayout.FILTERS;
import static io.navrig.accel.ParticleLayout.PARTICLES;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.EVERY_EXECUTION;
import static uk.ac.manchester.tornado.api.enums.DataTransferMode.FIRST_EXECUTION;

import java.util.List;
import java.util.Set;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoDeviceMap;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;

/** The task graphs. Only orders and results cross to the device in a step; the state stays there. */
public final class TornadoKernels implements Accelerator {
    private static final String DEVICE_VARIABLE = "NAVRIG_TORNADO_DEVICE";
    private static final Set<TornadoDeviceType> ACCELERATORS =
            Set.of(TornadoDeviceType.GPU, TornadoDeviceType.FPGA, TornadoDeviceType.ACCELERATOR);

    private final TornadoDevice device;

    /** Takes the device whose name holds the text of the variable, else the first accelerator, else the first. */
    public TornadoKernels() {
        String wanted = System.getenv().getOrDefault(DEVICE_VARIABLE, "");
        List<TornadoDevice> devices = new TornadoDeviceMap()
                .getAllBackends().stream()
                        .flatMap(backend -> backend.getAllDevices().stream())
                        .toList();
        List<TornadoDevice> named =
                devices.stream().filter(each -> name(each).contains(wanted)).toList();
        if (named.isEmpty()) {
            throw new IllegalStateException("TornadoVM has no device"
                    + (devices.isEmpty()
                            ? ""
                            : " that matches " + DEVICE_VARIABLE + "; it has "
                                    + devices.stream().map(TornadoKernels::name).toList()));
        }
        device = named.stream()
                .filter(each -> ACCELERATORS.contains(each.getDeviceType()))
                .findFirst()
                .orElseGet(named::getFirst);
    }

    @Override
    public String device() {
        return name(device);
    }

    @Override
    public boolean isAccelerator() {
        return ACCELERATORS.contains(device.getDeviceType());
    }

    @Override
    public Engine particles(Exchange exchange, int threads) {
        int[] ints = exchange.ints();
        float[] floats = exchange.floats();
        float[] results = exchange.results();
        ParticleStore s = new ParticleStore(ints);
        int filters = ints[FILTERS];
        int particles = filters * ints[PARTICLES];
        int parts = filters * ParticleSums.partsPerFilter(ints);
        int blocks = filters * ParticleLayout.blocks(ints);
        return compile(new TaskGraph("particles")
                .transferToDevice(EVERY_EXECUTION, ints, floats)
                .transferToDevice(FIRST_EXECUTION, s.states, s.moved, s.logWeights, s.weights, s.partials)
                .transferToDevice(FIRST_EXECUTION, s.firstChild, s.blockUnits, results)
                .task("move", TornadoLoops::move, particles, ints, floats, s.states, s.moved)
                .task("weigh", TornadoLoops::weigh, particles, ints, floats, s.moved, s.logWeights)
                .task("peakOfPart", TornadoLoops::peakOfPart, parts, ints, s.logWeights, s.partials)
                .task("peakOfFilter", TornadoLoops::peakOfFilter, filters, ints, s.partials, results)
                .task("unlog", TornadoLoops::unlog, particles, ints, s.logWeights, results, s.weights)
                .task("sumPart", TornadoLoops::sumPart, parts, ints, s.moved, s.weights, s.partials)
                .task("sumFilter", TornadoLoops::sumFilter, results.length, ints, s.partials, results)
                .task(
                        "scanBlock",
                        TornadoLoops::scanBlock,
                        blocks,
                        ints,
                        s.weights,
                        results,
                        s.firstChild,
                        s.blockUnits)
                .task("scanFilter", TornadoLoops::scanFilter, filters, ints, s.blockUnits)
                .task("placeChildren", TornadoLoops::placeChildren, particles, ints, floats, s.blockUnits, s.firstChild)
                .task(
                        "inherit",
                        TornadoLoops::inherit,
                        particles,
                        ints,
                        floats,
                        results,
                        s.firstChild,
                        s.moved,
                        s.states)
                .transferToHost(EVERY_EXECUTION, results));
    }

    @Override
    public Engine kalman(Exchange exchange, int threads) {
        int[] ints = exchange.ints();
        float[] cells = new float[KalmanLayout.cellCount(ints)];
        int lanes = ints[KalmanLayout.MAX_LANES];
        return compile(new TaskGraph("kalman")
                .transferToDevice(EVERY_EXECUTION, ints, exchange.floats())
                .transferToDevice(FIRST_EXECUTION, cells, exchange.results())
                .task("inherit", TornadoLoops::inheritLane, lanes, ints, cells)
                .task("filter", TornadoLoops::filterLane, lanes, ints, exchange.floats(), cells)
                .task("report", TornadoLoops::reportLane, lanes, ints, cells, exchange.results())
                .transferToHost(EVERY_EXECUTION, exchange.results()));
    }

    @Override
    public Engine baseband(Exchange exchange, int threads) {
        int[] ints = exchange.ints();
        int groups = BasebandLayout.groups(ints);
        int items = ints[BasebandLayout.MAX_BLOCKS] * groups;
        int[] words = new int[items * BasebandLayout.GROUP];
        Engine kernel = compile(new TaskGraph("baseband")
                .transferToDevice(EVERY_EXECUTION, ints)
                .task("baseband", TornadoLoops::baseband, items, groups, ints, words)
                .transferToHost(EVERY_EXECUTION, words));
        return () -> {
            kernel.step();
            for (int block = 0; block < ints[BasebandLayout.BLOCKS]; block++) {
                exchange.blocks()[block] = SamplePacker.block(ints, words, block * groups * BasebandLayout.GROUP);
            }
        };
    }

    /** The plan is never closed: it lasts as long as its worker process. */
    private Engine compile(TaskGraph graph) {
        TornadoExecutionPlan plan = new TornadoExecutionPlan(graph.snapshot()).withDevice(device);
        // Drivers finish compiling at the first launch. Orders that are all zero leave the state at zero.
        plan.execute();
        return plan::execute;
    }

    private static String name(TornadoDevice device) {
        return device.getPhysicalDevice().getDeviceName().strip() + " (" + device.getDeviceType() + ", "
                + device.getPlatformName().strip() + ", TornadoVM " + device.getTornadoVMBackend() + ")";
    }
}
