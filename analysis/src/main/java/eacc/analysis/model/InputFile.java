package eacc.analysis.model;

/** A file for a receiver to download. The path is absolute, on the host that planned the run. */
public record InputFile(String path, long bytes) {}
