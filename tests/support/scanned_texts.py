"""The passes of ``scan`` on a text in memory."""

from causalspec.verify.questions.scan.assertions import assertions
from causalspec.verify.questions.scan.operators import Operators
from causalspec.verify.questions.scan.relations import relations
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options


def entries(text, **options):
    return Operators(Manuscript(text, Options(**options))).entries()


def asserted(text):
    """Orders, ranges and channels."""
    operators = Operators(manuscript := Manuscript(text, Options()))
    return assertions(manuscript, operators.entries(), operators.readings)


def related(text, **options):
    """Without judging the processes, which is quicker."""
    manuscript = Manuscript(text, Options(**options))
    return list(relations(manuscript, Operators(manuscript)))
