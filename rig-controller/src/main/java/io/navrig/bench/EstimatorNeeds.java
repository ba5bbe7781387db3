package io.navrig.bench;

import io.navrig.config.Device;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.IntegritySystems;
import io.navrig.core.sample.Sample;
import io.navrig.device.DeviceSpec;
import io.navrig.device.Intake;
import io.navrig.device.SensorDelays;
import io.navrig.device.Supply;
import io.navrig.input.Source;
import io.navrig.pace.Event;
import io.navrig.setup.EstimatorSpec;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a rehearsal's bytes as a reference receiver would, and refuses a run that leaves its estimator wanting. */
final class EstimatorNeeds {
    private final Scenario scenario;
    private final Rig rig;
    private final Device device;
    private final EstimatorSpec estimator;
    private final Intake intake;
    private final Supply supply;

    private EstimatorNeeds(Scenario scenario, Rig rig, Device device, EstimatorSpec estimator) {
        this.scenario = scenario;
        this.rig = rig;
        this.device = device;
        this.estimator = estimator;
        intake = new Intake(device.links(), SensorDelays.NONE);
        supply = new Supply(estimator.recipe(), scenario.drive().setup());
    }

    /** In a plain replay, the default receiver is only the far end of the links. */
    static List<EstimatorNeeds> of(Scenario scenario, Rig rig) {
        boolean judged = !scenario.requirements().checks().isEmpty();
        return rig.devices().stream()
                .flatMap(device -> device.spec() instanceof DeviceSpec.Reference reference
                                && (judged || !reference.estimator().recipe().equals(IntegritySystems.SPP))
                        ? Stream.of(new EstimatorNeeds(scenario, rig, device, reference.estimator()))
                        : Stream.empty())
                .toList();
    }

    void accept(Event event) {
        if (!supply.lacking().isEmpty()) {
            int link = device.links().indexOf(rig.links().get(event.link()));
            if (link >= 0) {
                intake.accept(
                        link, event.bytes(), scenario.drive().start().plusNanos(event.plannedNs()), supply::accept);
            }
        }
    }

    void checkDrive() {
        if (supply.lacking().isEmpty()) {
            return;
        }
        Supply ofDrive = new Supply(estimator.recipe(), scenario.drive().setup());
        try (Source<Sample> samples = scenario.drive().samples(scenario.seed(), _ -> {})) {
            samples.takeWhile(_ -> ofDrive.awaitsSamples()).forEach(ofDrive::accept);
        }
        // Recorded frames or bytes may hold what the samples lack, but then the links would have brought it.
        if (!Collections.disjoint(ofDrive.lacking(), supply.lacking())) {
            throw scenario.source()
                    .get("drive")
                    .error(estimator.label() + " needs " + ofDrive.describe() + ", which this drive does not have");
        }
    }

    void checkLinks() {
        if (supply.lacking().isEmpty()) {
            return;
        }
        throw rig.source()
                .get("links")
                .error(estimator.label() + " needs " + supply.describe() + ", which no link brings to " + device.label()
                        + "; " + advice(supply.lacking()));
    }

    private static String advice(Set<Input> lacking) {
        if (!Collections.disjoint(lacking, Set.of(Input.RANGES, Input.TWO_BANDS, Input.FIXES))) {
            return "'send: rtcm3' carries measurements";
        }
        return (lacking.contains(Input.FEATURES)
                        ? "a serial link with 'send: features'"
                        : "a CAN link with 'send: frames'")
                + " carries them, unless a fault takes them all away";
    }
}
