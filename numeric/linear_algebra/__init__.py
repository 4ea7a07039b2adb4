"""Arrays with tensor factors: partial traces, Pauli expansions and spectra."""
