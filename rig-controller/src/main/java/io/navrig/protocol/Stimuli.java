package io.navrig.protocol;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Several formats sent on one link. Each decoder passes over the others' bytes. */
record Stimuli(List<Stimulus> formats) implements Stimulus {
    @Override
    public Encoder encoder(Consumer<String> notices) {
        List<Encoder> encoders =
                formats.stream().map(format -> format.encoder(notices)).toList();
        return sample -> encoders.stream()
                .flatMap(encoder -> encoder.encode(sample).stream())
                .toList();
    }

    @Override
    public Decoder decoder() {
        List<Decoder> decoders = formats.stream().map(Stimulus::decoder).toList();
        return (bytes, now, samples) -> decoders.forEach(decoder -> decoder.accept(bytes, now, samples));
    }

    @Override
    public boolean carriesGnss() {
        return formats.stream().anyMatch(Stimulus::carriesGnss);
    }

    @Override
    public boolean stampsImu() {
        return formats.stream().anyMatch(Stimulus::stampsImu);
    }

    @Override
    public boolean carriesFixes() {
        return formats.stream().anyMatch(Stimulus::carriesFixes);
    }

    @Override
    public Map<String, String> keptFiles() {
        Map<String, String> kept = new TreeMap<>();
        formats.forEach(format -> kept.putAll(format.keptFiles()));
        return kept;
    }
}
