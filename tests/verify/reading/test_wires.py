import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.wires import parse_labels


@pytest.mark.parametrize(
    "text",
    [
        "A_I,A_O,B_I,B_O",
        "I_A,O_A,I_B,O_B",
        "A_{IO},B_{IO}",
        "A_IO,B_IO",
        "I_1,O_1,I_2,O_2",
        "A_1A_2B_1B_2",
        "A^{in} A^{out} BI BO",
    ],
)
def test_an_option_takes_the_labels_of_an_equation(text):
    assert parse_labels(text) == [("A", 0), ("A", 1), ("B", 0), ("B", 1)]


def test_the_ends():
    assert parse_labels("P,P_2,F_t,F_1,F_2") == [("P", None), ("P", 1), ("Ft", 0), ("F", 0), ("F", 1)]


@pytest.mark.parametrize("text", ["A_I^s", "A_O*", "1,2", "x", "A_K"])
def test_what_is_no_whole_wire(text):
    with pytest.raises(InputError):
        parse_labels(text)
