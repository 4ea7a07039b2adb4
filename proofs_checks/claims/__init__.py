"""One module per topic of the paper. Each lists its claims in ``CLAIMS``.

``obstructions``, ``printed_flow``, ``statistics`` and ``worked_examples`` have no claims: they serve the others.
"""
