package io.navrig.cli;

import io.navrig.input.InputException;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Refuses options that a kind of input would leave without effect. */
final class OnlyOptions {
    private OnlyOptions() {}

    static void allow(CommandSpec command, String input, String... names) {
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            if (!List.of(names).contains(option.longestName())) {
                throw new InputException(option.longestName() + " does not apply to " + input);
            }
        }
    }
}
