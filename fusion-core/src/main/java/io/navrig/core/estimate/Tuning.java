package io.navrig.core.estimate;

import java.util.HashMap;
import java.util.Map;

/** The parameters that differ from their defaults, by key. */
public record Tuning(Map<String, Double> quantities, Map<String, String> choices) {
    public static final Tuning DEFAULT = new Tuning(Map.of(), Map.of());

    public Tuning {
        quantities = Map.copyOf(quantities);
        choices = Map.copyOf(choices);
    }

    /** In the parameter's unit. */
    public double of(Parameter.Quantity parameter) {
        return quantities.getOrDefault(parameter.key(), parameter.fallback());
    }

    public String of(Parameter.Choice parameter) {
        return choices.getOrDefault(parameter.key(), parameter.words().getFirst());
    }

    public Tuning with(String key, double value) {
        Map<String, Double> changed = new HashMap<>(quantities);
        changed.put(key, value);
        return new Tuning(changed, choices);
    }

    public Tuning with(String key, String word) {
        Map<String, String> changed = new HashMap<>(choices);
        changed.put(key, word);
        return new Tuning(quantities, changed);
    }
}
