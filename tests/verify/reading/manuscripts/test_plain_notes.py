"""Formulas outside dollar signs. Pauli strings are orthogonal, so Tr W = 4 and Tr W² = 1 + 0.4² = 1.16."""

import pytest

from causalspec.verify import InputError, load, scan, verify_claims

W = "W = (IIII + 0.4 IZZI)/4"
NOTE = f"Our process matrix is\n\n```\n{W}\n```\n\n"


@pytest.fixture
def note(tmp_path):
    def written(text, name="note.md"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return written


def verdicts(path):
    found = scan(path)
    judged = [each.status for each in found.equations if each.status in ("process", "invalid", "family")]
    return judged + [each.verdict for each in found.statements if each.verdict != "unchecked"]


@pytest.mark.parametrize(
    "shown",
    [
        f"\n\n```\n{W}\n```",
        f"\n\n~~~text\n{W}\n~~~",
        f"\n\n    {W}",
        f"\n{W}",
        f" `{W}`.",
        f" {W}.",
        f" **{W}**.",
        f":\n\n- {W}\n- Nothing else",
        f"\n\n> {W}",
        "\n\n```\nW = IIII/4\n  + 0.2 IZZI\n  - 0.1 IZZI\n```",
        "\n\nW = (IIII +\n0.4 IZZI)/4",
        " W = (IIII + q IZZI)/4 with q = 0.4.",
        "\n\n    W = ¼(𝟙 + 0.4 𝟙^{A_I} Z^{A_O} Z^{B_I} 𝟙^{B_O})",
        "\n\n```\nW = IIII/4    (noise)\n  + 0.1 IZZI  # a channel\n```",
    ],
)
@pytest.mark.parametrize("dollars", ["", "There are $n$ rounds. "])
def test_wherever_the_equation_stands(note, shown, dollars):
    text = f"{dollars}All wires are qubits. Our process matrix is{shown}\n\nChecks: Tr(W) = 4 and Tr(W^2) = 1.26.\n"
    assert verdicts(note(text)) == ["process", "true", "false"]


def test_a_text_file_and_an_operator_between_dollars(note):
    assert verdicts(note(f"Our process matrix is\n{W}\nand so Tr W = 8.", "a.txt")) == ["process", "false"]
    assert verdicts(note(f"Our process matrix is ${W}$, and so Tr W = 8.")) == ["process", "false"]
    assert verdicts(note(NOTE + "So $\\mathrm{Tr} W = 8$.")) == ["process", "false"]


@pytest.mark.parametrize(
    "words",
    [
        "So `Tr(W) = 8`.",
        "*Tr(W) = 8*",
        "Tr(W) = 8\n\n---",
        "So Tr(W) = 8 (the usual value).",
        "- Tr(W) = 8\n- more",
        "We get Tr(W) =\n8, as expected.",
        "```\nTr(W) = 8\n```",
    ],
)
def test_a_slip_is_found(note, words):
    assert verdicts(note(NOTE + words)) == ["process", "false"]


@pytest.mark.parametrize(
    "words",
    [
        "Half of Tr(W) = 2.",
        "The smallest eigenvalue of W = 0.15.",
        "So log Tr(W) = 2.",
        "So Tr(W) = 2 times two.",
        "So Tr(W) = 2 + something.",
        "So Tr(W) = 2 $\\cdot 2$.",
        "So $\\frac12$ Tr(W) = 2.",
        "So `Tr(W) = 2` + 2.",
        "So Tr(W) = 2 (times two).",
        "So 2 + 2 = 5.",
        "Suppose that Tr(W) = 8.",
        "We rescale it such that Tr(W) = 8.",
        "For any process W, Tr(W^2) = 2.",
        "Now take W = IIII/4 plus noise. Then Tr(W^2) = 2.",
        "```python\nW = 2 * W\n```",
        "```\nimport numpy\nW = IIII + IZIZ\n```",
        "    W = kron(Z, Z)\n    Tr(W) = 8",
        "It prints:\n\n```\nTr(W) = 8\n```",
        "It prints:\n\n    Tr(W) = 8",
        "```python\nmain()\n```\n\n```\nTr(W) = 8\n```",
        "Call `check(Tr(W) == 8)`.",
        "<!-- causalspec: ignore -->\nSo Tr(W) = 8.",
        "<!-- causalspec: ignore -->\n```\nTr(W) = 8\n```",
    ],
)
def test_no_false_alarm(note, words):
    assert scan(note(NOTE + words))


def test_a_note_on_another_subject_is_not_searched(note):
    text = "Here we have U = X + Z, and so Tr(U) = 1.\n\n"
    assert not verdicts(note(text))
    assert not scan(note("We have U = X + Z, V = X.")).equations
    assert verdicts(note(text + NOTE)) == ["process", "false"]


@pytest.mark.parametrize("words", ["We have @, and so", "Let @. Then", "@, so"])
def test_a_short_sentence_is_no_bare_expression(note, words):
    assert verdicts(note(words.replace("@", "W = (IIII + IZIZ)/4") + " Tr(W) = 1.")) == ["invalid", "false"]


def test_an_operator_between_dollars_keeps_its_meaning(note):
    path = note(f"Our process is $$V = (IIII + q ZIIZ)/4$$ with q = 0.3, and another is\n\n    {W}\n")
    assert list(load(path).parameters) == ["q"] and not load(path, variable="W").parameters
    assert scan(note("We have $W = IIII/2$. Now take W = IIII/4, and so Tr(W) = 4.")).statements == []


def test_words_in_a_typed_expression_are_still_refused():
    with pytest.raises(InputError, match="Unknown word"):
        load(f"{W} and half of that")


def test_it_is_pinned_and_loaded(note):
    path = note(NOTE + "Here W is valid, and Tr(W) = 4. Another process is W_2 = (IIII + ZIIZ)/4, and Tr(W_2) = 4.")
    scan(path).save_claims(claims := path.with_suffix(".toml"))
    assert verify_claims(claims).ok and len(verify_claims(claims).claims) == 6
    assert load(note(NOTE + "Here W is valid, and Tr(W) = 4.")).operator.trace() == 4


@pytest.mark.parametrize(
    ("rest", "added"),
    [
        ("\n+ 0.5 ZIIZ, which is valid.", "+ 0.5 ZIIZ"),
        ("\n- 0.5 ZIIZ and it is valid.", "- 0.5 ZIIZ"),
        ("\n- ZIIZ/8, as before.", "- ZIIZ/8"),
        ("\n+ 0.5 ZIII = W0 + V", "+ 0.5 ZIII"),
        ("\n  + 0.1 ZIII\n\nand it is valid.", "+ 0.1 ZIII"),
        ("\n- q ZIII\n- r IIZI for small r.", "- q ZIII - r IIZI"),
        (" + q *ZIII + r* ZIXZ and it is valid.", "+ q ZIII + r ZIXZ"),
        ("\n- It is valid.\n- Tr(W) = 4", ""),
        ("\n- Tr(W ZIIZ) = 0", ""),
        ("\n- sqrt(2)/9 ZIXZ, which is fine.", "- sqrt(2)/9 ZIXZ"),
        ("\n- (1 - p) * ZIXZ for any p.", "- (1 - p) ZIXZ"),
        ("\n+ S/8, where S = ZIXZ.", "+ ZIXZ/8"),
        ("\n+ 0.1 ZIII  (bias)\n+ 0.2 IIIZ  (feedback)", "+ 0.1 ZIII + 0.2 IIIZ"),
        (" (the channel)\n- It is valid.", ""),
        ("\n- W is valid.", ""),
        ("\n- A_I has dimension 2.", ""),
        ("\n- A ≺ B is its order.", ""),
        ("\n\n- ZIIZ is absent.", ""),
        ("\n- 2 agents take part.", ""),
        (" *as before*.", ""),
    ],
)
def test_a_sign_or_a_bullet(note, rest, added):
    found = load(note(f"# Note\n\nThe process matrix is\n\nW = IIII/4 + 0.1 IZZI{rest}\n"), variable="W")
    assert str(found) == str(load(f"IIII/4 + 0.1 IZZI {added}"))


@pytest.mark.parametrize(
    "rest",
    [
        ", divided by 4.",
        ", all multiplied by one quarter.",
        " and then divided by 4.",
        "\nplus the term 0.5 ZIII.",
        "\n- eps ZIII",
        "\n+ S, which is valid.",
        "\n\n+ 0.5 ZIXZ, which is valid.",
        "\n- ZIIZ is absent.",
        "\n+ 0.1 ZIII (bias)\n+ 0.05 IIIZ (feedback)",
        " + 0.1 ZIII (bias) + 0.05 IIIZ (feedback)",
        "\n+ 0.1 ZIII for the bias\n+ 0.05 IIIZ for the feedback",
        ", the channel\n+ 0.05 IIIZ, the feedback",
        "\n- 0.1 IIIZ is the term that lets Bob signal",
        "\n- 0.1 IIIZ: the feedback",
        "\n- 1 IZZI (the channel)",
    ],
)
def test_a_formula_that_may_go_on_is_not_judged(note, rest):
    assert not verdicts(note(f"# Note\n\nThe process matrix is W = (IIII + IZZI){rest}\n"))
