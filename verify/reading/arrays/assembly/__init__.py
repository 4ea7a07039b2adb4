"""From entries, matrices and operators to a ``Process``."""

from .pipeline import from_terms, is_pauli_string
from .processes import as_floats, from_family, from_operator

__all__ = ["as_floats", "from_family", "from_operator", "from_terms", "is_pauli_string"]
