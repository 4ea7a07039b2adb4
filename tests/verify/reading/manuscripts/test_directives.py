"""Which formulas a comment governs. In the texts it stands as §."""

import pytest

from causalspec.verify.reading.manuscripts.declarations import Kind
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options


def governed(text, word="ignore", kind=Kind.IGNORE):
    manuscript = Manuscript(text.replace("§", f"% causalspec: {word}\n"), Options())
    names = [each.text.strip()[0] for each in manuscript.formulas]
    return "".join(name for number, name in enumerate(names) if manuscript.declarations.latest(number, kind))


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("\\[a\\]\n\\[b\\] $c$ $d$ §\\[e\\]", "bcd"),
        ("\\[a = 1 +\n2 §\\]\n\\[b\\]", "a"),
        ("\\[a\\]\n§\\[b\\]\n\\[c\\]", "b"),
        ("\\[a\\]\n\\[b\\]\n\\[\nc = 1 \\\\ d = 2\n\\] §\\[e\\]", "cd"),
        ("\\[\na = 1\n\\] §", "a"),
        ("\\[\na = 1 \\\\\n§b = 2 \\\\\nc = 3\n\\]", "b"),
        ("§\\[\na = 1 \\\\\nb = 2\n\\]\n\\[c\\]", "ab"),
        ("\\(a\n\\) §\\[b\\]", "b"),
        ("§$a$ and $b$. So $c$.\nThen $d$", "abc"),
        ("§Take $a$ and\n$b$ in\n\\[c = 1 \\\\ d = 2\\]\nwith $e$", "abcd"),
        ("§Take $a$.\nThen $b$", "a"),
        ("§Take $a$ e.g.\n$b$", "a"),
        ("§Take $a$\n\nand then $b$", "a"),
        ("§\n\\[a\\]", "a"),
        ("§\\[\n\na\\]\n\\[b\\]", "a"),
        ("§One\n\nTwo \\[a\\]", ""),
        ("\\[a\\]\n§", ""),
        ("\\[a\\] \\end{document} \\[b\\] $c$ $d$", "bcd"),
    ],
)
def test_what_is_ignored(text, names):
    assert governed(text) == names


def test_a_process_is_the_display_if_there_is_one():
    assert governed("§Take $a$ in \\[b\\] with $c$", "Process", Kind.PROCESS) == "b"
    assert governed("§Take $a$ and $b$", "process", Kind.PROCESS) == "ab"


@pytest.mark.parametrize(
    ("words", "wires"),
    [("WIRES B_1 A^O P", "B_I,A_O,P"), ("wires A_I,A_I", None), ("wires A,B", None), ("wires", None), ("A_I", None)],
)
def test_a_list_of_wires(words, wires):
    manuscript = Manuscript(f"% causalspec: {words}\n\\[a\\]", Options())
    assert [each.value for each in manuscript.declarations] == ([wires] if wires else [])
    assert ["is not understood" in note for note in manuscript.notes] == ([] if wires else [True])


def test_a_comment_stays_in_its_file(tmp_path):
    (tmp_path / "a.tex").write_text("\n% causalspec: ignore\n\\[b\\]\n\\endinput\n\\[c\\]", "utf-8")
    manuscript = Manuscript("\n\\[a\\] \\input{a} \\[d\\]", Options(), tmp_path / "main.tex")
    assert [(each.place, *each.reach) for each in manuscript.declarations] == [
        ("a.tex, line 2", 1),
        ("a.tex, line 5", 2),
    ]
    assert manuscript.notes == ["LaTeX stops before a.tex, line 5, so what follows is ignored like a comment."]
