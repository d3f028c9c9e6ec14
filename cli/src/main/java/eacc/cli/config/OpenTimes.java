package eacc.cli.config;

/** Which times the user has left to eacc. A simulation lengthens those until it has settled. */
public record OpenTimes(boolean duration, boolean warmup) {}
