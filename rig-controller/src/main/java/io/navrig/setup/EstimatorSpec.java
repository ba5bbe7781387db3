package io.navrig.setup;

import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.estimate.Tuning;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/** An estimator with its tuning: {@code ins-tight+ukf}, or a mapping of such a {@code name} and parameters. */
public record EstimatorSpec(String label, Recipe recipe, Tuning tuning) {
    public static EstimatorSpec read(Setting setting) {
        Setting name = setting.isMapping() ? setting.get("name") : setting;
        EstimatorSpec spec = parse(name.text(), name::error);
        if (setting.isMapping()) {
            setting.allow(spec.keys(), "name");
            for (Map.Entry<String, Setting> entry : setting.entries().entrySet()) {
                spec = "name".equals(entry.getKey())
                        ? spec
                        : spec.with(entry.getKey(), entry.getValue().text(), entry.getValue()::error);
            }
        }
        return spec.checked(setting::error);
    }

    /** Once every parameter is set. */
    public EstimatorSpec checked(Function<String, InputException> complaint) {
        recipe.objection().apply(tuning).ifPresent(cause -> {
            throw complaint.apply(cause);
        });
        return this;
    }

    /** A name, and any words of its choices after plus signs. */
    public static EstimatorSpec parse(String text, Function<String, InputException> complaint) {
        List<String> parts = List.of(text.strip().split("\\h*\\+\\h*", -1));
        Recipe recipe = Estimators.find(parts.getFirst())
                .orElseThrow(() -> complaint.apply(Wording.unknown("estimator", parts.getFirst(), Estimators.names())));
        Map<String, String> keysByWord = new LinkedHashMap<>();
        for (Parameter parameter : recipe.parameters()) {
            if (parameter instanceof Parameter.Choice choice) {
                choice.words().forEach(word -> keysByWord.putIfAbsent(word, choice.key()));
            }
        }
        EstimatorSpec spec = new EstimatorSpec(String.join("+", parts), recipe, Tuning.DEFAULT);
        for (String word : parts.subList(1, parts.size())) {
            String key = keysByWord.get(word);
            if (key == null) {
                throw complaint.apply(
                        keysByWord.isEmpty()
                                ? recipe.name() + " has no variants"
                                : Wording.unknown("variant of " + recipe.name(), word, keysByWord.keySet()));
            }
            spec = spec.with(key, word, complaint);
        }
        return spec;
    }

    /** For a name that the program itself gives. */
    public static EstimatorSpec of(String text) {
        return parse(text, InputException::new);
    }

    public EstimatorSpec with(String key, String text, Function<String, InputException> complaint) {
        Parameter parameter = recipe.parameters().stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow(() -> complaint.apply(
                        keys().isEmpty()
                                ? recipe.name() + " has no parameters"
                                : Wording.unknown("parameter of " + recipe.name(), key, keys())));
        if (tuning.choices().containsKey(key) || tuning.quantities().containsKey(key)) {
            throw complaint.apply(Wording.quote(key) + " is set twice");
        }
        return new EstimatorSpec(
                label,
                recipe,
                switch (parameter) {
                    case Parameter.Quantity quantity -> tuning.with(key, value(quantity, text, complaint));
                    case Parameter.Choice choice when choice.words().contains(text) -> tuning.with(key, text);
                    case Parameter.Choice choice -> throw complaint.apply(Wording.unknown(key, text, choice.words()));
                });
    }

    /** For a value that the program itself gives. */
    public EstimatorSpec with(String key, String text) {
        return with(key, text, InputException::new);
    }

    public boolean usesKernels() {
        return Estimators.usesKernels(recipe.name());
    }

    public Estimator create(EstimatorOptions options) {
        return recipe.factory().apply(options.with(tuning));
    }

    /** As users write it. */
    public static String written(double value, Parameter.Quantity parameter) {
        BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
        return (value != 0 && Math.abs(value) < 1e-4
                        ? number.toString().toLowerCase(Locale.ROOT)
                        : number.toPlainString())
                + parameter.unit();
    }

    private List<String> keys() {
        return recipe.parameters().stream().map(Parameter::key).toList();
    }

    private static double value(Parameter.Quantity parameter, String text, Function<String, InputException> complaint) {
        String unit = parameter.unit();
        double value = Arrays.stream(Dimension.values())
                .filter(dimension -> dimension.factor(unit).isPresent())
                .findFirst()
                .map(dimension -> dimension.parse(text, complaint)
                        / dimension.factor(unit).orElseThrow())
                .orElseGet(() -> (text.endsWith(unit)
                                ? TextFile.parseNumber(text.substring(0, text.length() - unit.length())
                                        .strip())
                                : OptionalDouble.empty())
                        .orElseThrow(() -> complaint.apply(Wording.quote(text) + " is not a value such as "
                                + written(parameter.fallback(), parameter))));
        // A bound that is written in another unit, or converted there and back, may be off by a rounding.
        double within = Math.clamp(value, parameter.min(), parameter.max());
        if (!(Math.abs(value - within) <= 1e-12 * Math.abs(within))) {
            throw complaint.apply(parameter.key() + " must be from " + written(parameter.min(), parameter) + " to "
                    + written(parameter.max(), parameter));
        }
        return within;
    }
}
