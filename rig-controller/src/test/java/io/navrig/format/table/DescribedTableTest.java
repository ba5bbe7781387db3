package io.navrig.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.ReadOptions;
import io.navrig.format.TableHints;
import io.navrig.format.any.DataFiles;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DescribedTableTest {
    private static final GpsTime UNIX_1E9 =
            UtcTime.of(Instant.ofEpochSecond(1_000_000_000)).toGps();
    private static final String IMU_MAP = "time: { column: 1, unit: s, format: relative }\naxes: forward-right-down\n";
    private static final String MARKING_MAP = """
time: { column: t, unit: s, format: relative }
left_marking: { positive: left, c0: { column: y, unit: cm }, c1: slope, quality: q, type: kind, types: { 1: dashed } }
""";

    private final List<String> notices = new ArrayList<>();
    private final Damage damage = new Damage();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,acc_x_mps2,acc_y_mps2,acc_z_mps2,gyro_x_rad_s,gyro_y_rad_s,gyro_z_rad_s\n2,1,2,9,0.25,0.5,0.75",
                "#timestamp [ns],w_RS_S_x [rad s^-1],w_RS_S_y [rad s^-1],w_RS_S_z [rad s^-1],a_RS_S_x [m s^-2],a_RS_S_y [m s^-2],a_RS_S_z [m s^-2]\n2000000000,0.25,0.5,0.75,1,2,9",
                "Bench 3\nTime (ms);Accel Z (m/s\u00b2);Accel Y (m/s\u00b2);Accel X (m/s\u00b2);Gyro X (rad/s);Gyro Y (rad/s);Gyro Z (rad/s)\n2000;9;2;1;0,25;0,5;0,75",
                "t_s a_right_mps2 a_forward_mps2 a_down_mps2 w_right_radps w_forward_radps w_down_radps\n2 -2 1 -9 -0.5 0.25 -0.75"
            })
    void aHeaderWithUnitsNeedsNoMap(String table) throws IOException {
        TableHints mounted = new TableHints(
                Optional.empty(), OptionalDouble.empty(), Optional.of(Setting.ofOption("--axes", "forward-left-up")));
        ImuSample sample =
                (ImuSample) read(table + "\n", ReadOptions.NONE.with(mounted)).getFirst();
        assertThat(sample.time()).isEqualTo(GpsTime.ofWeek(0, 2));
        assertThat(sample.specificForceFrdMps2().minus(new Vec3(1, -2, -9)).norm())
                .isZero();
        assertThat(sample.angularRateFrdRadS()
                        .minus(new Vec3(0.25, -0.5, -0.75))
                        .norm())
                .isZero();
        assertThat(notices).isEmpty();
    }

    @Test
    void whatIsAssumedOrLeftOutIsSaid() throws IOException {
        assertThat(read("time_s,speed_km_h,yaw_rate_rad_s,note\n1000000000,36,0.5,x\n", ReadOptions.NONE))
                .containsExactly(new WheelSpeeds(UNIX_1E9, 10, 10, 10, 10), new YawRate(UNIX_1E9, 0.5));
        assertThat(String.join("\n", notices))
                .contains("taken as Unix time", "positive to the left", "columns not used: 'note'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps|--axes forward-left-up",
                "ts,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps|--rate 100Hz",
                "time_s,ax_g,ay_mg,az_g,gx_dps,gy_dps,gz_dps|in different units",
                "time_s,ax,ay,az,gx,gy,gz|needs a column map"
            })
    void whatAHeaderLeavesOpenIsNotGuessed(String header, String advice) {
        assertThatThrownBy(() -> read(header + "\n0,0,0,1,0,0,0\n", ReadOptions.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# ground truth\n# timestamp tx ty tz qx qy qz qw\n1000000000.0 1 2 3 0.0 0.0 1.0 0.0",
                "1.000000000000000000e+09 1 2 3 0 0 1 0",
                "1000000000000000000 1 2 3 0 0 1 0",
                "time,x,y,z,qw,qx,qy,qz\n1000000000,1,2,3,0,0,0,1"
            })
    void posesAreKnownByTheirQuaternions(String text) throws IOException {
        assertThat(read(text + "\n", ReadOptions.NONE))
                .containsExactly(new SlamPose(UNIX_1E9, new Vec3(1, 2, 3), new Quaternion(0, 0, 0, 1)));
    }

    @Test
    void aPoseThatIsNoRotationIsDamageAndOtherNumbersAreNoPoses() throws IOException {
        assertThat(read("0 0 0 0 0 0 0 1\n1 0 0 0 0 0 0 2\n2 0 0 0 0 0 0 1\n", ReadOptions.NONE))
                .hasSize(2);
        assertThat(damage.tallies()).singleElement().asString().contains("line 2");
        assertThatThrownBy(() -> read("0 0 0 0 0 0 9.8 0\n", ReadOptions.NONE))
                .hasMessageContaining("needs a column map");
        assertThatThrownBy(() -> read("time gx gy gz ax ay az flag\n0 0 0 0 0 0 1 0\n", ReadOptions.NONE))
                .hasMessageContaining("needs a column map");
    }

    @Test
    void eachSensorOfARowMayHaveItsOwnDelay() throws IOException {
        String map = IMU_MAP + """
acceleration: { columns: [2, 3, 4], unit: m/s2 }
angular_rate: { columns: [5, 6, 7], unit: rad/s, time_offset: -150ms }
speed: { column: 8, unit: m/s, time_offset: -0.5s }
""";
        String rows = DoubleStream.of(10, 10.1, 10.2, 11, 11.1, 11.2)
                .mapToObj(time -> time + "," + time + ",0,0," + time + ",0,0,1\n")
                .collect(Collectors.joining());
        List<Sample> samples = read(rows, mapped(map));
        assertThat(Fixtures.only(WheelSpeeds.class, samples).getFirst().time()).isEqualTo(GpsTime.ofWeek(0, 9.5));
        // The accelerometer reads the time, and nothing is made up across the gap.
        assertThat(Fixtures.only(ImuSample.class, samples)).hasSize(2).allSatisfy(sample -> {
            assertThat(sample.specificForceFrdMps2().x())
                    .isCloseTo(sample.time().towS(), within(1e-9));
            assertThat(sample.angularRateFrdRadS().x()).isCloseTo(sample.time().towS() + 0.15, within(1e-9));
        });
    }

    @Test
    void markingsAreTurnedToTheRightAndMayBeUnseen() throws IOException {
        assertThat(read("t,y,slope,q,kind\n1,175,0.25,3,1\n2,,,0,\n3,,,,\n4,150,-0.5,2,Solid\n", mapped(MARKING_MAP)))
                .containsExactly(
                        new LaneMarking(
                                GpsTime.ofWeek(0, 1),
                                LaneMarking.Side.LEFT,
                                -1.75,
                                -0.25,
                                0,
                                0,
                                LaneMarking.Type.DASHED,
                                3),
                        LaneMarking.unseen(GpsTime.ofWeek(0, 2), LaneMarking.Side.LEFT),
                        new LaneMarking(
                                GpsTime.ofWeek(0, 4),
                                LaneMarking.Side.LEFT,
                                -1.5,
                                0.5,
                                0,
                                0,
                                LaneMarking.Type.SOLID,
                                2));
        assertThatThrownBy(() -> read("t,y,slope,q,kind\n1,-175,0,3,1\n", mapped(MARKING_MAP)))
                .hasMessageContaining(":2: the left marking is 1.75 m to the right");
    }

    private static ReadOptions mapped(String map) {
        return new ReadOptions(
                Optional.empty(), Optional.empty(), Optional.of(Yaml.parse(Path.of("map.yaml"), map)), false);
    }

    private List<Sample> read(String text, ReadOptions options) throws IOException {
        return Fixtures.all(DataFiles.open(Files.writeString(folder.resolve("table"), text), options)
                .samples(damage, notices::add)
                .orElseThrow());
    }
}
