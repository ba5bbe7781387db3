package io.navrig.drive;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.ppp.CodeRanges;
import io.navrig.core.precise.Products;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Mount;
import io.navrig.format.products.Coverage;
import io.navrig.format.products.ProductFile;
import io.navrig.format.products.ProductFiles;
import io.navrig.format.rinex.RinexFiles;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The precise products among a recording's files, and what they must be held against. */
final class RecordedProducts {
    /** A satellite that shows two frequencies for less than this is of no use anyway. */
    private static final double LOOK_EVERY_S = 20;

    private final List<RecordingItem> items;
    private final Set<Satellite> observed = new TreeSet<>();
    private @Nullable GpsTime looked;

    RecordedProducts(List<RecordingItem> all) {
        items = all.stream()
                .filter(item -> ProductFile.recognise(item.file()).isPresent())
                .toList();
    }

    boolean isAbsent() {
        return items.isEmpty();
    }

    boolean holds(RecordingItem item) {
        return items.contains(item);
    }

    void see(Sample sample) {
        if (!isAbsent()
                && sample instanceof GnssEpoch epoch
                && (looked == null || Math.abs(epoch.time().secondsSince(looked)) >= LOOK_EVERY_S)) {
            looked = epoch.time();
            observed.addAll(CodeRanges.dualFrequency(epoch));
        }
    }

    /** For the part that is played, once all the files have been seen. */
    Optional<Products> open(List<RecordedFile> files, Span played, Consumer<String> notices) {
        if (isAbsent()) {
            return Optional.empty();
        }
        ProductFiles products =
                ProductFiles.open(items.stream().map(RecordingItem::file).toList(), mount(files), notices);
        products.check(new Coverage(played.first(), played.last()), observed, notices);
        return Optional.of(products);
    }

    private static Mount mount(List<RecordedFile> files) {
        List<RecordingItem> headed = files.stream()
                .filter(RecordedFile::givesRawEpochs)
                .map(RecordedFile::item)
                .filter(RecordingItem::isRinex)
                .toList();
        Mount mount = headed.isEmpty()
                ? Mount.UNKNOWN
                : RinexFiles.mount(headed.getFirst().file());
        for (RecordingItem item : headed) {
            if (!RinexFiles.mount(item.file()).equals(mount)) {
                throw item.error("its antenna or ANTENNA: DELTA differs from that of "
                        + headed.getFirst().file() + "; precise positioning takes one antenna at a time");
            }
        }
        return mount;
    }
}
