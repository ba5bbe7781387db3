package io.navrig.export;

import io.navrig.accel.Compute;
import io.navrig.config.Scenario;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.input.DiskSpace;
import io.navrig.input.Json;
import io.navrig.input.Source;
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
    public void requireRoom(Path folder, double durationS) throws IOException {
        DiskSpace.require(folder, (durationS + 1) * format.samplesPerS() * format.bytesPerSample(), "the samples need");
    }

    @Override
    public void write(Scenario scenario, Source<Sample> samples, Path folder, Consumer<String> notices)
            throws IOException {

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
}
