package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.KnownAttitude;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.drive.Drive;
import io.navrig.drive.Truth;
import io.navrig.format.TrackPoint;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PosedDriveTest {
    private static final Geodetic ORIGIN = Geodetic.ofDegrees(-33.9, 151.2, 40);

    @TempDir
    Path folder;

    @Test
    void posesArePlacedByOriginHeadingAndShift() throws IOException {
        List<TrackPoint> truth = Fixtures.all(
                drive(poses(), ", shift: { east: 1m, north: -2m }", "").truth().orElseThrow());
        TrackPoint last = truth.getLast();
        Vec3 enuM = new LocalFrame(ORIGIN).offsetEnuM(Truth.withHeight(last.position()));
        double headingRad = Math.toRadians(30);

        assertThat(last.time().secondsSince(truth.getFirst().time())).isCloseTo(1, within(1e-9));
        assertThat(enuM.x()).isCloseTo(Math.cos(headingRad) + 10 * Math.sin(headingRad) + 1, within(1e-3));
        assertThat(enuM.y()).isCloseTo(-Math.sin(headingRad) + 10 * Math.cos(headingRad) - 2, within(1e-3));
        assertThat(last.headingRad().orElseThrow()).isCloseTo(headingRad + 0.2, within(1e-4));
        assertThat(last.position().heightM())
                .as("unknown without pitch and roll")
                .isNaN();
    }

    @Test
    void posesMayStateHowUncertainTheyAre() throws IOException {
        Drive drive = drive(poses(), ", uncertainty: 2m, heading_uncertainty: 1.96deg", "");
        TrackPoint point = Fixtures.all(drive.truth().orElseThrow()).getFirst();

        assertThat(point.covariance().orElseThrow().majorSigmaM()).isCloseTo(0.817, within(1e-3));
        assertThat(Math.toDegrees(point.headingSigmaRad().orElseThrow())).isCloseTo(1, within(1e-9));
    }

    @Test
    void aKnownStartIsTwoFixesWithTheAttitude() throws IOException {
        List<Sample> samples =
                Fixtures.samples(drive(poses(), ", pitch: 10deg, roll: 0deg", "known_start: on\n  stereo_camera: on"));
        List<FixSample> fixes = Fixtures.only(FixSample.class, samples);
        Vec3 forwardEnu = Fixtures.only(KnownAttitude.class, samples)
                .getFirst()
                .frdToEnu()
                .rotate(new Vec3(1, 0, 0));

        assertThat(samples).isSortedAccordingTo(Comparator.comparing(Sample::time));
        assertThat(Fixtures.only(StereoFrame.class, samples)).hasSize(11);
        assertThat(fixes)
                .hasSize(11)
                .filteredOn(fix -> fix.position().isPresent())
                .hasSize(2);
        assertThat(fixes.getFirst().velocityEnuMps().orElseThrow().z())
                .isCloseTo(10 * Math.sin(Math.toRadians(10)), within(1e-3));
        assertThat(Math.toDegrees(Math.asin(forwardEnu.z()))).isCloseTo(10, within(1e-3));
        assertThat(Math.toDegrees(Math.atan2(forwardEnu.x(), forwardEnu.y()))).isCloseTo(30, within(1e-3));
        assertThat(Fixtures.samples(drive(poses(), "", ""))).allMatch(ImuSample.class::isInstance);
    }

    @Test
    void aDamagedPoseIsCountedAndKeepsItsPlaceInTime() throws IOException {
        List<String> lines = new ArrayList<>(poses().lines().toList());
        lines.set(4, "1 0 0 0 0 1 0 0 0 0 7 4");
        Drive drive = drive("\ufeff# poses\r\n" + String.join("\r\n", lines).replace(' ', '\t') + "\r\n\r\n", "", "");
        List<String> notices = new ArrayList<>();
        drive.samples(1, notices::add).close();
        List<TrackPoint> whole = new ArrayList<>(Fixtures.all(drive.truth().orElseThrow()));

        assertThat(notices).anyMatch(notice -> notice.contains("line 6") && notice.contains("3 by 4"));
        assertThat(whole).hasSize(10);
        assertThat(whole.getLast().time().secondsSince(drive.start())).isCloseTo(1, within(1e-9));
    }

    @Test
    void whatCannotBePlacedIsRefused() {
        assertThatThrownBy(() -> drive("0 1 2 3 0 0 0 1\n", "", ""))
                .hasMessageContaining("poses.txt:1")
                .hasMessageContaining("12 numbers");
        assertThatThrownBy(() -> drive(poses().lines().findFirst().orElseThrow(), "", ""))
                .hasMessageContaining("two poses");
        assertThatThrownBy(() -> drive(poses(), ", offset: -5s", ""))
                .hasMessageContaining("none of them falls in the drive");
        assertThatThrownBy(() -> drive(poses(), ", pitch: 1deg", "")).hasMessageContaining("roll");
        assertThatThrownBy(() -> Fixtures.scenario("drive:\n  recording: " + recording() + "\n  stereo_camera: on\n"))
                .hasMessageContaining("is made from 'poses'");
    }

    @Test
    void simulatedTracksAreNotMixedWithRealOnes() throws IOException {
        Path images = folder.resolve("images");
        for (String name : List.of("calib.txt", "image_l/000000.png", "image_r/000000.png")) {
            Files.createDirectories(images.resolve(name).getParent());
            Files.copy(Fixtures.data("stereo/kitti-01/" + name), images.resolve(name));
        }
        Files.writeString(images.resolve("times.txt"), "0\n");
        String both = "[" + recording() + ", '" + images + "']";

        assertThat(Fixtures.only(StereoFrame.class, Fixtures.samples(drive(both, poses(), "", ""))))
                .hasSize(1);
        assertThatThrownBy(() -> Fixtures.samples(drive(both, poses(), "", "stereo_camera: on")))
                .hasMessageContainingAll("stereo_camera", "feature tracks of its own");
    }

    /** Ten steps of a metre forward, a tenth of that to the right, and 0.02 rad to the right. */
    private static String poses() {
        return IntStream.rangeClosed(0, 10)
                .mapToObj(i -> {
                    double cos = Math.cos(0.02 * i);
                    double sin = Math.sin(0.02 * i);
                    return cos + " 0 " + sin + " " + i / 10.0 + " 0 1 0 0 " + -sin + " 0 " + cos + " " + i + "\n";
                })
                .collect(Collectors.joining());
    }

    private String recording() throws IOException {
        Path imu = Files.writeString(
                folder.resolve("imu.csv"),
                "ax_mps2,ay_mps2,az_mps2,wx_rps,wy_rps,wz_rps\n" + "0,0,9.8,0,0,0\n".repeat(101));
        return "{ file: '" + imu + "', axes: forward-left-up, rate: 100Hz }";
    }

    private Drive drive(String poses, String poseKeys, String keys) throws IOException {
        return drive(recording(), poses, poseKeys, keys);
    }

    private Drive drive(String recording, String poses, String poseKeys, String keys) throws IOException {
        Path file = Files.writeString(folder.resolve("poses.txt"), poses);
        return Fixtures.scenario("drive:\n  recording: " + recording + "\n  poses: { file: '" + file
                        + "', rate: 10Hz, origin: { lat: -33.9, lon: 151.2, height: 40m }, heading: 30deg" + poseKeys
                        + " }\n  " + keys + "\n")
                .drive();
    }
}
