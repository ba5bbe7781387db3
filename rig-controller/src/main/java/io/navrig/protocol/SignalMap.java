package io.navrig.protocol;

import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Which signals carry which quantities, in one direction of a link and in the rig file's order. */
record SignalMap(List<SignalBinding> bindings) {
    static SignalMap read(Setting map, CanLayout layout, Setting link, boolean sent) {
        List<Quantity> known = Arrays.asList(Quantity.values());
        map.allow(known.stream().map(Quantity::key).toList());
        List<SignalBinding> bindings = new ArrayList<>();
        map.entries().forEach((key, entries) -> {
            Quantity quantity = Quantity.valueOf(key.toUpperCase(Locale.ROOT));
            if (sent && !quantity.isOfTheVehicle()) {
                throw entries.error(
                        "this can only be received; a link that also sends maps it under 'received_signals'");
            }
            if (entries.items().isEmpty()
                    || (entries.items().size() > 1 && !sent && !Quantity.FLAGS.contains(quantity))) {
                throw entries.error("needs one signal, such as MESSAGE.SIGNAL");
            }
            for (Setting entry : entries.items()) {
                SignalBinding binding = SignalBinding.read(quantity, entry, layout, link);
                if (!Quantity.FLAGS.contains(quantity) && isUsed(binding, bindings)) {
                    throw entry.error(Wording.quote(binding.signal().name()) + " already has another use");
                }
                bindings.add(binding);
            }
        });
        return new SignalMap(bindings);
    }

    /** By the names of the built-in DBC. Each group of them must be whole or absent. */
    static SignalMap byDefaultNames(CanLayout layout, Setting link) {
        List<SignalBinding> bindings = new ArrayList<>();
        for (List<Quantity> group : Quantity.BUILT_IN) {
            List<SignalBinding> found = group.stream()
                    .flatMap(quantity -> layout.findSignal(quantity.defaultSignal(), link).stream()
                            .map(signal -> SignalBinding.plain(quantity, signal, layout)))
                    .toList();
            if (!found.isEmpty() && found.size() < group.size()) {
                throw new InputException(
                        layout.dbc().file(),
                        found.getFirst().signal().line(),
                        "these signals go together, but not all are defined: "
                                + Wording.list(group.stream()
                                        .map(Quantity::defaultSignal)
                                        .toList())
                                + "; or map the ones that you want under 'signals'");
            }
            bindings.addAll(found);
        }
        return new SignalMap(bindings);
    }

    boolean has(Quantity quantity) {
        return bindings.stream().anyMatch(binding -> binding.quantity() == quantity);
    }

    List<SignalBinding> in(CanMessage message) {
        return bindings.stream()
                .filter(binding -> binding.message().equals(message))
                .toList();
    }

    /** The first binding of each quantity. */
    List<SignalBinding> firsts() {
        Set<Quantity> seen = EnumSet.noneOf(Quantity.class);
        return bindings.stream().filter(binding -> seen.add(binding.quantity())).toList();
    }

    private static boolean isUsed(SignalBinding binding, List<SignalBinding> earlier) {
        return binding.message().isTaken(binding.signal())
                || earlier.stream()
                        .anyMatch(other ->
                                other.signal().equals(binding.signal()) && !Quantity.FLAGS.contains(other.quantity()));
    }
}
