"""A pinned statement is read again from the manuscript."""

import pytest

from causalspec.verify import InputError, scan, verify_claims

# W = (1 + P)/4 for a traceless P with P² = 1 on 16 dimensions, so Tr W = 4 and Tr(PW) = 4.
NOTE = r"""Our process matrix is
\begin{equation}\label{w} W = (IIII + IZZI)/4 . \end{equation}
The observable \[ P = IZZI \]
has $\operatorname{Tr}(PW) = 4$.
We have $\operatorname{Tr} W = 4$.
Recall that $\operatorname{Tr} W = 4$.
"""


@pytest.fixture
def after(tmp_path):
    """The claims on statements that fail once the note is edited."""
    (note := tmp_path / "note.tex").write_text(NOTE)
    scan(note).save_claims(tmp_path / "pins.toml")

    def edited(text):
        note.write_text(text)
        claims = [each for each in verify_claims(tmp_path / "pins.toml").claims if each.id.startswith("statement")]
        assert len(claims) == 2
        return {each.id: (str(each.outcome), each.witness) for each in claims if str(each.outcome) != "holds"}

    return edited


def test_it_may_move_and_be_spaced_otherwise(after):
    assert after(NOTE) == after("An introduction.\n\n" * 5 + NOTE.replace(" = 4", "=4")) == {}


def test_it_becomes_false(after):
    ((outcome, witness),) = after("\n" + NOTE.replace("P = IZZI", "P = 2 IZZI")).values()
    assert outcome == "refuted" and "note.tex:5: false" in witness and "Found: 8" in witness


def test_it_disappears(after):
    outcome, witness = after(NOTE.replace("(PW) = 4", "(PW) = 2"))["statement-4"]
    assert outcome == "refuted" and "does not state this" in witness and "Found: 4" in witness
    assert after(NOTE.replace("Recall", "% Recall"))["statement-5"][0] == "refuted"


def test_it_can_no_longer_be_evaluated(after):
    assert after(NOTE.replace("P = IZZI", r"P = \unknown"))["statement-4"][0] == "undecided"


def test_a_false_copy_refutes_it(after):
    more = r"The operator \[ P = ZIII \] has $\operatorname{Tr}(PW) = 4$."
    assert after(NOTE + more)["statement-4"][0] == "refuted"


@pytest.mark.parametrize(
    ("manuscript", "claim", "message"),
    [
        ('file = "absent.tex"', 'manuscript = "m"', "Cannot read"),
        ('file = "note.tex"\ndims = [2, 2]', 'manuscript = "m"', "Unknown key 'dims'"),
        ('file = "note.tex"', 'manuscript = "n"', "Unknown manuscript"),
        ('file = "note.tex"', 'manuscript = "m"\ntimes = 0', "at least 1"),
        ('file = "note.tex"\n[operators.W]\nbuiltin = "ocb"\nline_text = "W"', 'manuscript = "m"', "goes with"),
    ],
)
def test_bad_tables(tmp_path, manuscript, claim, message):
    (tmp_path / "note.tex").write_text(NOTE)
    (path := tmp_path / "a.toml").write_text(
        f'[manuscripts.m]\n{manuscript}\n[[claims]]\nid = "c"\ncheck = "statement"\ntext = "1 = 1"\n{claim}'
    )
    with pytest.raises(InputError, match=message):
        verify_claims(path)
