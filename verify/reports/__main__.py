"""Prints docs/errata.md."""

import sys

from ..verification import verify_claims
from . import errata_page

sys.stdout.buffer.write(errata_page(verify_claims()).encode())
