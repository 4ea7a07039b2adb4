"""One module per topic of the paper. Each lists its claims in ``CLAIMS``."""
