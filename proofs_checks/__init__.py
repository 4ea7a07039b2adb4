"""What is claimed, and how it is shown. Internal: users go through ``causalspec.verify``.

``claim``, ``proof``, ``failures``      what a claim and an argument are, and how their checks can end
``printed``                             the paper's objects and formulas
``claims/``, ``proofs/``, ``formal/``   its claims, their arguments for all dimensions, and Coq's proofs
``catalogue``                           all of those, joined by the claims' ids
``classes/``                            optima over a class of processes and membership of it, with proofs
``certificates/``, ``checker``          what writes a certificate, and the stand-alone file that replays it
"""
