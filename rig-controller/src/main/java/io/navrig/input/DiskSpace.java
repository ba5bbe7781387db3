package io.navrig.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Refuses work whose output would not fit, before it starts. */
public final class DiskSpace {
    private DiskSpace() {}

    /** The subject is what needs the room, with its verb. */
    public static void require(Path folder, double neededBytes, String subject) throws IOException {
        long freeBytes = Files.getFileStore(folder).getUsableSpace();
        if (neededBytes > freeBytes) {
            throw new InputException(
                    folder,
                    subject + " " + Wording.number(neededBytes / 1e6, 1) + " MB, and the disk has "
                            + Wording.number(freeBytes / 1e6, 1) + " MB free; make room, or choose another --out");
        }
    }
}
