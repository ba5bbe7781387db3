package io.navrig.cli;

import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.input.Wording;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;

/** What {@code solve} says of the estimators. */
final class SolveHelp {
    private static final String SECTION = "estimators";
    private static final int WIDTH = 80;

    private SolveHelp() {}

    /** The command, with the estimators listed in its help. */
    static CommandLine listing(SolveCommand command) {
        CommandLine line = new CommandLine(command);
        List<String> sections = new ArrayList<>(line.getHelpSectionKeys());
        sections.add(sections.indexOf(UsageMessageSpec.SECTION_KEY_FOOTER_HEADING), SECTION);
        line.getHelpSectionMap().put(SECTION, _ -> estimators());
        return line.setHelpSectionKeys(sections);
    }

    /** The values are those that the name and --set have chosen, or else the defaults. */
    static String parameters(EstimatorSpec spec) {
        Recipe recipe = spec.recipe();
        Map<String, String> rows = new LinkedHashMap<>();
        for (Parameter parameter : recipe.parameters()) {
            switch (parameter) {
                case Parameter.Quantity quantity ->
                    rows.put(
                            quantity.key() + "="
                                    + EstimatorSpec.written(
                                            spec.tuning()
                                                    .quantities()
                                                    .getOrDefault(quantity.key(), quantity.fallback()),
                                            quantity),
                            quantity.meaning() + " (" + EstimatorSpec.written(quantity.min(), quantity) + " to "
                                    + EstimatorSpec.written(quantity.max(), quantity) + ")");
                case Parameter.Choice choice ->
                    rows.put(
                            choice.key() + "="
                                    + spec.tuning()
                                            .choices()
                                            .getOrDefault(
                                                    choice.key(), choice.words().getFirst()),
                            choice.meaning() + " (" + Wording.list(choice.words()) + ")");
            }
        }
        return recipe.name() + ": " + recipe.summary() + "\nNeeds: " + nouns(recipe.needs())
                + (recipe.uses().isEmpty() ? "" : "\nAlso uses: " + nouns(recipe.uses()))
                + (rows.isEmpty() ? "\nIt has no parameters.\n" : "\nParameters, for --set:\n" + table(rows));
    }

    private static String estimators() {
        Map<String, String> rows = new LinkedHashMap<>();
        for (Recipe recipe : Estimators.recipes()) {
            String variants = recipe.parameters().stream()
                    .flatMap(parameter -> parameter instanceof Parameter.Choice choice
                            ? choice.words().stream().skip(1)
                            : Stream.empty())
                    .distinct()
                    .map(word -> " +" + word)
                    .collect(Collectors.joining());
            rows.put(recipe.name(), recipe.summary() + (variants.isEmpty() ? "" : ". Variants:" + variants));
        }
        return "\nEstimators:\n" + table(rows);
    }

    private static String nouns(Set<Input> inputs) {
        return inputs.stream().sorted().map(Input::noun).collect(Collectors.joining("; "));
    }

    private static String table(Map<String, String> rows) {
        int indent = 4 + rows.keySet().stream().mapToInt(String::length).max().orElse(0);
        StringBuilder text = new StringBuilder();
        rows.forEach((name, meaning) -> {
            int lineStart = text.length();
            text.append("  ").append(name).repeat(' ', indent - 3 - name.length());
            for (String word : meaning.split(" ", -1)) {
                if (text.length() - lineStart + 1 + word.length() > WIDTH) {
                    lineStart = text.append('\n').length();
                    text.repeat(' ', indent - 1);
                }
                text.append(' ').append(word);
            }
            text.append('\n');
        });
        return text.toString();
    }
}
