import pytest
from claim_tables import ending, process


def test_a_difference_names_a_term_with_its_sign():
    found = ending("equals", process("XI + 3 ZZ"), other=process("XI + ZZ"))
    assert found == "refuted: They differ. The difference holds ZZ with coefficient 2."


@pytest.mark.parametrize("numeric", [False, True])
def test_spectra_decide_nothing_for_operators_that_are_not_hermitian(numeric):
    plain, nilpotent = process("ZI", numeric=numeric), process("XI + i YI")
    assert ending("equivalent", plain, other=nilpotent).startswith("undecided: OTHER is not Hermitian.")
    assert ending("equivalent", nilpotent, other=plain).startswith("undecided: W is not Hermitian.")


@pytest.mark.parametrize("floating", ["", "operator", "unitary", "image"])
@pytest.mark.parametrize(
    ("unitary", "image", "outcome"),
    [("(II + i ZI)/sqrt(2)", "-YI", "holds"), ("(II + i ZI)/sqrt(2)", "YI", "refuted"), ("2 II", "4 XI", "refuted")],
)
def test_a_transformation_with_any_one_operator_in_floating_point(floating, unitary, image, outcome):
    texts = {"operator": "XI", "unitary": unitary, "image": image}
    operators = {key: process(text, numeric=key == floating) for key, text in texts.items()}
    assert ending("transforms", **operators).startswith(outcome)
