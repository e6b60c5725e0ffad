"""`make benchmark`: the figures in docs/performance.md."""
