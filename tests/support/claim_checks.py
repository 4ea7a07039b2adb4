"""Watching one check of one of the paper's claims: what it asks for, and what it makes of other answers."""

import pkgutil
import sys
from os.path import basename, dirname

import pytest

from causalspec.proofs_checks.catalogue import CLAIMS


def is_called_by_a_check():
    """Whether the caller of the function that asks is in claims/ or proofs/."""
    return basename(dirname(sys._getframe(2).f_code.co_filename)) in ("claims", "proofs")


def full_name(target):
    return f"causalspec.{'proofs_checks.' * target.startswith(('claims', 'printed', 'proofs.'))}{target}"


@pytest.fixture
def watch(monkeypatch):
    """Takes ``module:function``, and lists the arguments that checks give it, keywords last as a dict.

    With ``instead``, which is a function or a value, the checks get that answer and the true one is not computed.
    """

    def start(target, instead=...):
        true, calls = pkgutil.resolve_name(full_name(target)), []
        answer = true if instead is ... else instead if callable(instead) else lambda *_, **__: instead

        def watched(*given, **options):
            if not is_called_by_a_check():
                return true(*given, **options)
            calls.append((*given, options) if options else given)
            return answer(*given, **options)

        monkeypatch.setattr(full_name(target).replace(":", "."), watched)
        return calls

    return start


def run(name, place):
    return CLAIMS[name].checks[place].run(name, 0)


def scope_of(name, place):
    """Runs the check, which must end as the claim expects."""
    evidence = run(name, place)
    assert evidence.outcome is CLAIMS[name].expected, evidence.detail
    return evidence.scope
