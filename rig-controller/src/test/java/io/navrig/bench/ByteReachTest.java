package io.navrig.bench;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.input.Yaml;
import io.navrig.testing.Fixtures;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteReachTest {
    private static final String RIG = """
            device: { name: ECU }
            links:
              body:
                slcan: /dev/ttyACM0
                bitrate: 500000
                send: frames
                signals: { wheel_speed_rl: WheelSpeedRL, accel_right: AccelRight }
                messages: { WHEELS: { period: 10ms } }
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wheel-lock, wheels: front",
                "imu-bias, axes: gyro, bias: 1deg/s",
                "wrong-lane",
                "wheel-scale, error: 0.001ppm"
            })
    void aFaultThatLeavesTheBytesAsTheyWereIsRefused(String fault) {
        assertThatThrownBy(() -> check(fault))
                .hasMessageContaining("test.yaml:3")
                .hasMessageContaining("the same bytes without it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wheel-lock, wheels: rear", "imu-missing"})
    void oneThatChangesThemIsNot(String fault) {
        assertThatCode(() -> check(fault)).doesNotThrowAnyException();
    }

    @Test
    void aFaultOnASignalThatTheFormatCannotCarryIsRefused() {
        Scenario scenario = Fixtures.scenario("drive: { to: 3s, recording: " + Fixtures.kamakura()
                + " }\nfaults: [{ type: nlos, satellites: gps, signals: 2W, delay: 60m }]");
        Function<String, Rig> sending = format ->
                Rig.of(Yaml.parse(Path.of("rig.yaml"), "links: { gnss: { serial: x, send: " + format + " } }"));

        assertThatThrownBy(() -> ByteReach.check(scenario, sending.apply("ubx")))
                .hasMessageContaining("cannot carry the signals");
        assertThatCode(() -> ByteReach.check(scenario, sending.apply("rtcm3"))).doesNotThrowAnyException();
    }

    private static void check(String fault) {
        ByteReach.check(
                Fixtures.scenario(Fixtures.simulated(2, Fixtures.DRIVING + ", gnss_rate: 1Hz, lane_camera: on")
                        + "faults: [{ from: 1s, type: " + fault + " }]"),
                Rig.of(Yaml.parse(Path.of("rig.yaml"), RIG)));
    }
}
