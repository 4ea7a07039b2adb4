"""The proofs for all dimensions, by the id of the claim that each proves.

A machine step says what its code checks, and a lemma step what its claim says of the objects at hand. Whatever is
inferred beyond that goes in a textbook step, which is shown as unchecked.
"""

from . import bridges, criterion, distance, replacement, restricted

PROOFS = replacement.PROOFS | bridges.PROOFS | criterion.PROOFS | restricted.PROOFS | distance.PROOFS
