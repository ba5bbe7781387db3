package io.navrig.evidence;

import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Setup;
import io.navrig.device.Fitting;
import io.navrig.drive.Drive;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.format.osm.RoadFile;
import io.navrig.format.products.ProductFiles;
import io.navrig.input.Json;
import io.navrig.setup.EstimatorSpec;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The files of a run directory that say what its estimators were told beside the bytes. */
final class KeptFitting {
    private static final String SETUP = "setup.json";
    private static final String MAP = "map.osm";
    private static final String ROADS = "roads.osm";
    private static final String PRODUCTS = "products";

    private final Path folder;

    KeptFitting(Path folder) {
        this.folder = folder;
    }

    /** Roads and products can be large, and slow to simulate, so they are kept only for an estimator that takes them. */
    void write(Drive drive, List<EstimatorSpec> estimators) throws IOException {
        Setup setup = drive.setup();
        Files.writeString(folder.resolve(SETUP), Json.write(SetupRecord.of(drive)));
        if (setup.map().isPresent()) {
            try (Writer out = Files.newBufferedWriter(folder.resolve(MAP))) {
                LaneletFile.write(setup.map().get(), out);
            }
        }
        if (setup.roads().isPresent() && anyTakes(estimators, Input.ROADS)) {
            try (Writer out = Files.newBufferedWriter(folder.resolve(ROADS))) {
                RoadFile.write(setup.roads().get(), out);
            }
        }
        if (setup.products().isPresent() && anyTakes(estimators, Input.PRODUCTS)) {
            drive.writeProducts(Files.createDirectory(folder.resolve(PRODUCTS)));
        }
    }

    Fitting read() {
        Path file = folder.resolve(SETUP);
        if (!Files.exists(file)) {
            return Fitting.DEFAULT;
        }
        SetupRecord kept = Json.read(file, SetupRecord.class);
        Setup setup = new Setup(
                kept.installation(file),
                existing(MAP).map(osm -> LaneletFile.read(osm, _ -> {})),
                existing(ROADS).map(osm -> RoadFile.read(osm, _ -> {})),
                existing(PRODUCTS)
                        .map(products -> ProductFiles.open(Manifest.files(products), kept.mount(file), _ -> {})));
        return new Fitting(setup, kept.latency());
    }

    /** Of files, and of a folder. */
    static List<String> names() {
        return List.of(SETUP, MAP, ROADS, PRODUCTS);
    }

    private Optional<Path> existing(String name) {
        return Optional.of(folder.resolve(name)).filter(Files::exists);
    }

    private static boolean anyTakes(List<EstimatorSpec> estimators, Input input) {
        return estimators.stream().anyMatch(spec -> spec.recipe().takes(input));
    }
}
