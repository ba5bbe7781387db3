package io.navrig.format.products;

/** The content of a product file that covers some hours or days. */
interface Dated {
    Label label();
}
