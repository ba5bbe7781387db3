package io.navrig.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManifestTest {
    @TempDir
    Path folder;

    @Test
    void aNamedFolderIsSealedAndAnyOtherIsLeftAlone() throws IOException {
        List<String> names = List.of("products");
        Path products = Files.createDirectory(folder.resolve("products"));
        Files.writeString(products.resolve("a.sp3"), "a");
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("notes")).resolve("run"), folder);
        Files.writeString(folder.resolve(Manifest.NAME), Manifest.text(folder, names));

        assertThat(Manifest.discrepancies(folder, names)).isEmpty();

        Files.move(products.resolve("a.sp3"), products.resolve("b.sp3"));

        assertThat(Manifest.discrepancies(folder, names))
                .containsExactly("products/a.sp3 is missing", "products/b.sp3 does not match manifest.sha256");
    }
}
