package io.navrig.export;

import io.navrig.config.Scenario;
import io.navrig.core.sample.Sample;
import io.navrig.input.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;

/** A set of files that a drive can be written as. */
public interface Export {
    /** Whether it is made from the signal at the antenna, and not from measurements. */
    boolean needsSignal();

    /** The kinds of sample that end up in the files. */
    Set<Class<?>> kinds();

    /** Streams the faulted samples into files in the folder, which is empty. If it throws, they are removed. */
    void write(Scenario scenario, Source<Sample> samples, Path folder, Consumer<String> notices) throws IOException;

    /** Refuses a drive whose files would not fit, if that can be told from its length. */
    default void requireRoom(Path folder, double durationS) throws IOException {}
}
