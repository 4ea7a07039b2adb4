"""Random matrices, processes and spectra, and the statistics of a sweep."""
