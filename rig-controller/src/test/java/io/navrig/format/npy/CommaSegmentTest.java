package io.navrig.format.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.config.Scenario;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.drive.Drive;
import io.navrig.drive.Truth;
import io.navrig.format.TrackPoint;
import io.navrig.input.InputException;
import io.navrig.input.Yaml;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommaSegmentTest {
    @TempDir
    Path folder;

    @Test
    void sensorsFixesAndReferenceAgreeOnTimeAndAxes() {
        Fixtures.data("drives/comma2k19-seg40/LICENSE");
        Drive drive = Scenario.of(
                        Yaml.read(Fixtures.HOME.resolve("hil-scenarios/recorded/comma2k19.yaml")), OptionalLong.empty())
                .drive();
        List<Sample> samples = Fixtures.samples(drive);
        List<ImuSample> imu = Fixtures.only(ImuSample.class, samples);
        List<FixSample> fixes = Fixtures.only(FixSample.class, samples);
        List<TrackPoint> reference = Fixtures.all(drive.truth().orElseThrow());
        assertThat(List.of(
                        imu.size(), Fixtures.only(WheelSpeeds.class, samples).size(), fixes.size(), reference.size()))
                .containsExactly(6256, 4974, 579, 1200);
        assertThat(imu.stream()
                        .mapToDouble(each -> each.specificForceFrdMps2().z())
                        .average()
                        .orElseThrow())
                .isCloseTo(-9.8, within(0.2));
        try (Truth truth = new Truth(drive.truth().orElseThrow())) {
            assertThat(fixes.subList(1, fixes.size()))
                    .allSatisfy(fix -> assertThat(truth.at(fix.time())
                                    .orElseThrow()
                                    .horizontalDistanceM(fix.position().orElseThrow()))
                            .isLessThan(3));
        }
        Vec3 velocityMps = fixes.get(290).velocityEnuMps().orElseThrow();
        assertThat(Math.IEEEremainder(
                        reference.get(600).headingRad().orElseThrow() - Math.atan2(velocityMps.x(), velocityMps.y()),
                        2 * Math.PI))
                .isCloseTo(0, within(0.03));
        assertThat(drive.inputs()).hasSize(12).allMatch(Files::isRegularFile);
    }

    @Test
    void anArrayIsReadInEitherOrder() throws IOException {
        assertThat(new NpyArray(array("<f8", "False", "2, 3", 6), 3).vector(1)).isEqualTo(new Vec3(3, 4, 5));
        assertThat(new NpyArray(array("<f8", "True", "2, 3", 6), 3).vector(1)).isEqualTo(new Vec3(1, 3, 5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<f8|2, 3|5|cut short",
                "<f4|2, 3|6|float64",
                "<f8|6,|6|1 column, and 3 are needed",
                "<f8|1, 2, 3|6|a vector or a matrix"
            })
    void anArrayOfAnotherFormIsRefused(String type, String shape, int values, String cause) {
        assertThatThrownBy(() -> new NpyArray(array(type, "False", shape, values), 3))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private Path array(String type, String byColumns, String shape, int values) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': " + byColumns + ", 'shape': (" + shape + "), }\n";
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 8 * values)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.US_ASCII));
        IntStream.range(0, values).forEach(bytes::putDouble);
        return Files.write(Files.createTempFile(folder, "value", ""), bytes.array());
    }
}
