"""An invented bond market, from a seed: the project's sample, and the benchmark's decades."""
