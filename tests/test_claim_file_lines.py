"""Near misses in the text of a claim file: the line that an operator is read from, backslashes, and the top level."""

import pytest
from claim_tables import table_of

from causalspec.verify import InputError
from causalspec.verify.claim_files.escapes import refuse_latex_escapes
from causalspec.verify.claim_files.toml import _moved_line, read_claims


@pytest.mark.parametrize(
    ("keys", "line"),
    [
        ({}, 7),
        ({"line_text": "W = X"}, 2),
        ({"line_text": "twice"}, 7),
        ({"line_text": "absent"}, 7),
        ({"line_text": "W = X", "line_file": "part.tex"}, 1),
    ],
)
def test_a_line_is_followed_only_if_it_occurs_once(keys, line, tmp_path):
    (tmp_path / "main.tex").write_text("twice\nW = X\ntwice\n")
    (tmp_path / "part.tex").write_text("W = X\n")
    assert _moved_line(table_of(tmp_path, **keys), "main.tex", 7, None) == line


@pytest.mark.parametrize(
    ("key", "file", "line"), [("line_file", "a", 1), ("line_text", None, 1), ("line_text", "a", None)]
)
def test_the_text_of_a_line_needs_its_file_and_its_number(key, file, line):
    with pytest.raises(InputError, match="line_text goes with"):
        _moved_line(table_of(**{key: "a"}), file, line, None)


@pytest.mark.parametrize(
    ("refused", "kept"),
    [
        (r'x = "a \ni b"', r'x = "a +\ni b"'),
        (r'x = "a +\nu b"', r'x = "a +\n u"'),
        (r'x = "\rho"', r'x = "\rXY"'),
        (r'x = "\rVert"', r'x = "\r Vert"'),
        (r'x = "\b"', r'x = "\t"'),
        (r'file = "a\tZZ"', r'x = "a\tZZ"'),
        (r'x = "M\"uller"', r'x = "say \"under\""'),
        (r'x = "\nu"', r"x = '\nu'"),
    ],
)
def test_a_backslash_is_refused_only_where_it_may_be_latex(refused, kept):
    refuse_latex_escapes(kept)
    with pytest.raises(InputError, match="line 2: in double quotes"):
        refuse_latex_escapes(f"{kept}\n{refused}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format = 1", "has no"),
        ("format = 0", "format is wrong"),
        ("title = 1", "title is wrong"),
        ("operators = 1", "operators is wrong"),
        ("claims = [1]", "claim 1: This must be a table"),
        ("operators = {W = 1}", "operator 'W': This must be a table"),
        ("[operators.W]", "exactly one"),
        ("[operators.W]\nmacros = 1", "'macros' cannot be"),
    ],
)
def test_the_top_level(text, message, tmp_path):
    (tmp_path / "a.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_claims(tmp_path / "a.toml")
