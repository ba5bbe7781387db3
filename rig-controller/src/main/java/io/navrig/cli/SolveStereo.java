package io.navrig.cli;

import io.navrig.core.sample.StereoFrame;
import io.navrig.core.vision.VisionSystems;
import io.navrig.core.vision.VisualOdometry;
import io.navrig.format.ReadOptions;
import io.navrig.format.stereo.FrameTrack;
import io.navrig.format.stereo.StereoFolder;
import io.navrig.format.stereo.TrackedFrames;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import io.navrig.setup.EstimatorSpec;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code solve} does with a folder of stereo images alone, which has no place on Earth. */
final class SolveStereo {
    private final Path folder;
    private final Terminal terminal;

    SolveStereo(Path folder, Terminal terminal) {
        this.folder = folder;
        this.terminal = terminal;
    }

    void solve(EstimatorSpec spec, long seed, @Nullable Path out) throws IOException {
        if (!spec.recipe().equals(VisionSystems.STEREO_VO)) {
            throw new InputException(
                    folder,
                    "stereo images alone are for stereo-vo; " + spec.recipe().name()
                            + " needs the other files of a drive");
        }
        StereoFolder images = StereoFolder.open(folder, ReadOptions.NONE);
        VisualOdometry odometry = VisionSystems.odometry(spec.tuning(), seed);
        List<Path> inputs = out != null && Files.exists(out) ? StereoFolder.files(folder) : List.of();
        TableOutput.writeWhole(writer -> write(images, odometry, writer), out, inputs, terminal)
                .ifPresent(rows -> terminal.say(Wording.count(rows, "position", "positions") + " from "
                        + Wording.count(images.pairs(), "pair", "pairs") + " of images"));
    }

    private long write(StereoFolder images, VisualOdometry odometry, Writer writer) throws IOException {
        writer.write(FrameTrack.HEADER + "\n");
        long rows = 0;
        long firstCoasted = 0;
        try (TrackedFrames frames = images.track(terminal::notice)) {
            for (StereoFrame frame = frames.next(); frame != null; frame = frames.next()) {
                VisualOdometry.Step step = odometry.accept(frame);
                firstCoasted = step.coasted() && firstCoasted == 0 ? rows : firstCoasted;
                writer.write(FrameTrack.row(
                                rows,
                                frames.ofLeftCamera(step.pose()),
                                step.inliers().size()) + "\n");
                rows++;
            }
        }
        long coasted = odometry.coastedFrames();
        if (coasted > 0 && coasted == rows - 1) {
            throw new InputException(
                    folder,
                    "no motion could be measured between any two frames; are they a sequence, of two cameras, with this calibration?");
        }
        if (coasted > 0) {
            terminal.notice("too few features agreed in " + Wording.count(coasted, "frame", "frames") + ", from frame "
                    + firstCoasted + " on; the last motion was kept up there, and their inliers are 0");
        }
        return rows;
    }
}
