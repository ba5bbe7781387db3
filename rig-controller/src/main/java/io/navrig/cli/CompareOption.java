package io.navrig.cli;

import io.navrig.config.Comparison;
import io.navrig.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The estimators that a report sets beside the device. */
final class CompareOption {
    @Option(
            names = "--compare",
            paramLabel = "LIST",
            order = 6,
            description = "Estimators to show beside the device instead of the scenario's, such as ins-tight,ekf+dic."
                    + " They have no say in the verdict.")
    private List<String> lists = new ArrayList<>();

    Optional<List<Comparison>> resolve() {
        return lists.isEmpty()
                ? Optional.empty()
                : Optional.of(Comparison.parseAll(
                        String.join(",", lists), cause -> new InputException("--compare: " + cause)));
    }
}
