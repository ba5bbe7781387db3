package io.navrig.export;

import io.navrig.accel.Compute;
import io.navrig.config.Scenario;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.InputException;
import io.navrig.input.Json;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.rf.Baseband;
import io.navrig.rf.IqBlock;
import io.navrig.rf.IqFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The drive's GPS L1 signal as a SigMF recording. */
public final class IqExport implements Export {
    private static final String DATA = "l1.sigmf-data";
    private static final String META = "l1.sigmf-meta";

    private final IqFormat format;
    private final Compute compute;

    public IqExport(IqFormat format, Compute compute) {
        this.format = format;
        this.compute = compute;
    }

    @Override
    public boolean needsSignal() {
        return true;
    }

    @Override
    public Set<Class<?>> kinds() {
        return Set.of(AntennaEpoch.class, EphemerisUpdate.class, IonosphereUpdate.class);
    }

    @Override
    public void write(Scenario scenario, Source<Sample> samples, Path folder, Consumer<String> notices)
            throws IOException {
        requireRoom(scenario, folder);
        SigmfMeta meta = new SigmfMeta(format, scenario);
        Source<Sample> watched = samples.flatMap(sample -> {
            if (sample instanceof RecordedSignal) {
                throw scenario.source().get("drive").error("a recorded signal cannot be exported again");
            }
            if (sample instanceof AntennaEpoch epoch) {
                meta.add(epoch);
            }
            return List.of(sample);
        });
        try (Source<IqBlock> blocks = Baseband.synthesise(watched, format, compute, scenario.seed());
                OutputStream out = Files.newOutputStream(folder.resolve(DATA))) {
            for (IqBlock block = blocks.next(); block != null; block = blocks.next()) {
                out.write(block.bytes());
            }
        }
        Files.writeString(folder.resolve(META), Json.write(meta.document()));
        meta.gainNotice().ifPresent(notices);
    }

    private void requireRoom(Scenario scenario, Path folder) throws IOException {
        GpsTime start = scenario.drive().start();
        double[] lastS = {0};
        try (Source<Sample> plain = scenario.drive().samples(scenario.seed(), _ -> {})) {
            plain.forEach(sample -> lastS[0] = sample.time().secondsSince(start));
        }
        double neededBytes = (lastS[0] + 1) * format.samplesPerS() * format.bytesPerSample();
        long freeBytes = Files.getFileStore(folder).getUsableSpace();
        if (neededBytes > freeBytes) {
            throw new InputException(
                    folder,
                    "the samples need " + Wording.number(neededBytes / 1e9, 2) + " GB, and the disk has "
                            + Wording.number(freeBytes / 1e9, 2) + " GB free");
        }
    }
}
