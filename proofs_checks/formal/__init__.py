"""The Coq proofs, and what replays them. ``Statements.v`` is the one file that a reader has to check."""
