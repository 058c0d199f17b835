package org.qresfem.study.planning;

import org.jspecify.annotations.Nullable;

/** A parameter's value as a user stated it, for one treatment or, with null, for all. */
public record Stated(@Nullable String treatment, String name, double value) {}
