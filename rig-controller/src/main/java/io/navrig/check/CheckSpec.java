package io.navrig.check;

import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Window;
import io.navrig.input.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One entry of a scenario's {@code checks}. */
public final class CheckSpec {
    static final List<String> COMMON_KEYS = List.of("id", "type", "from", "to");

    private static final Map<String, Function<Setting, Check>> TYPES = Map.ofEntries(
            Map.entry("horizontal-error", HorizontalErrorCheck::new),
            Map.entry("lateral-error", DirectedErrorCheck::lateral),
            Map.entry("longitudinal-error", DirectedErrorCheck::longitudinal),
            Map.entry("heading-error", HeadingErrorCheck::new),
            Map.entry("outage-drift", OutageDriftCheck::new),
            Map.entry("wrong-lane", WrongLaneCheck::new),
            Map.entry("consistency", ConsistencyCheck::new),
            Map.entry("imu-noise", ImuNoiseCheck::new),
            Map.entry("integrity", IntegrityCheck::new),
            Map.entry("reacquisition", ReacquisitionCheck::new),
            Map.entry("latency", LatencyCheck::new),
            Map.entry("versus-bank", VersusBankCheck::new));

    private final Setting setting;
    private final String id;
    private final String type;
    private final Check check;
    private final Window window;

    /** What a check cannot do without, and is refused for before a run. */
    public enum Need {
        POSITIONS,
        MAP,
        CAPTURED_IMU
    }

    private CheckSpec(Setting setting, int number) {
        this.setting = setting;
        check = setting.get("type").choice("check type", TYPES).apply(setting);
        type = setting.get("type").text();
        id = setting.get("id", "check-" + number).text();
        window = Window.read(setting);
    }

    public static List<CheckSpec> readAll(Setting checks) {
        Map<String, CheckSpec> byId = new LinkedHashMap<>();
        for (Setting setting : checks.items()) {
            CheckSpec spec = new CheckSpec(setting, byId.size() + 1);
            if (byId.put(spec.id, spec) != null) {
                throw setting.get("id").error(Wording.quote(spec.id) + " is the id of an earlier check too");
            }
        }
        return List.copyOf(byId.values());
    }

    public String id() {
        return id;
    }

    public String type() {
        return type;
    }

    /** Refuses a window that the drive does not fill, since less would be judged than was asked. */
    public void requireWithin(double durationS) {
        window.requireWithin(durationS, setting);
    }

    public boolean needs(Need need) {
        return check.needs().contains(need);
    }

    public InputException error(String cause) {
        return setting.get("type").error(cause);
    }

    public Judge start(Circumstances run) {
        return new FairJudge(
                window, () -> check.usesTruth() ? new GuardBand(() -> check.start(run)) : check.start(run));
    }
}
