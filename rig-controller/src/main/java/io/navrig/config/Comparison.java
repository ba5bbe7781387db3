package io.navrig.config;

import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import io.navrig.setup.EstimatorSpec;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * An estimator that is shown beside the device.
 *
 * @param name its label, with any parameters
 */
public record Comparison(String name, EstimatorSpec estimator) {
    public static final String KEY = "compare";

    /** A plot cannot keep more lines apart. */
    public static final int MAX = 8;

    public static List<Comparison> readAll(Setting scenario) {
        return scenario.find(KEY)
                .map(list ->
                        distinct(list.items().stream().map(Comparison::read).toList(), list::error))
                .orElse(List.of());
    }

    /** From names with commas between them. */
    public static List<Comparison> parseAll(String names, Function<String, InputException> complaint) {
        return distinct(
                Arrays.stream(names.split(",", -1))
                        .map(name -> EstimatorSpec.parse(name, complaint))
                        .map(spec -> new Comparison(spec.label(), spec))
                        .toList(),
                complaint);
    }

    /** Puts them in the place of a scenario's own, so that the run directory keeps them. */
    public static void writeInto(Setting scenario, List<Comparison> comparisons) {
        String list = Wording.list(comparisons.stream().map(Comparison::name).toList());
        scenario.entries()
                .put(KEY, Yaml.parse(scenario.file(), KEY + ": [" + list + "]").get(KEY));
    }

    private static Comparison read(Setting item) {
        EstimatorSpec spec = EstimatorSpec.read(item);
        List<String> parameters = item.isMapping()
                ? item.entries().values().stream()
                        .filter(entry -> !"name".equals(entry.name()))
                        .map(entry -> entry.name() + " " + entry.text())
                        .toList()
                : List.of();
        return new Comparison(spec.label() + (parameters.isEmpty() ? "" : " (" + Wording.list(parameters) + ")"), spec);
    }

    private static List<Comparison> distinct(List<Comparison> all, Function<String, InputException> complaint) {
        if (all.size() > MAX) {
            throw complaint.apply("at most " + MAX + " estimators can be compared at once");
        }
        Set<String> names = new HashSet<>();
        for (Comparison comparison : all) {
            if (!names.add(comparison.name())) {
                throw complaint.apply(Wording.quote(comparison.name()) + " is listed twice");
            }
        }
        return all;
    }
}
