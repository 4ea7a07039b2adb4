"""Prints docs/errata.md."""

import sys

from .findings import errata_page
from .verification import verify_claims

sys.stdout.buffer.write(errata_page(verify_claims()).encode())
