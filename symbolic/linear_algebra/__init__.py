"""Exact matrices: products, kernels, partial traces, spectra and positivity."""
