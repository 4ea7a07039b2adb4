import numpy as np
import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.arrays.contents import Array, Cells, Group, Unreadable, Words
from causalspec.verify.reading.arrays.text import read_data


def plain(content):
    """As Python would hold it. What cannot be read is the start of its message."""
    match content:
        case Array():
            return content.values().astype(int).tolist()
        case Group():
            return {name: plain(member) for name, member in content.members.items()}
        case Cells():
            return content.items.shape, list(map(plain, content.listed))
        case Words():
            return content.text
        case Unreadable():
            return " ".join(str(content.error).split()[:3])


A, B = [[1, 2], [3, 4]], [[5, 6], [7, 8]]
DISPLAYED = "\n1 2\n3 4\n"


@pytest.mark.parametrize(
    ("text", "content"),
    [
        (f"W = {A}", {"W": A}),
        (f"sep=,\n{DISPLAYED}", A),
        (f"W: {A}\nname = 'it'\nd = 2;", {"W": A, "name": "it", "d": "2"}),
        (f">>> print(W)\n{A}\n>>> V\n{B}", {"W": A, "V": B}),
        (f"Out[1]: {A}\nOut[2]: {B}", {"ans": A, "ans2": B}),
        (f"W = {A}\nW = {B}", {"W": "Line 2 assigns"}),
        (f"W = 0\nW = {B}", {"W": B}),
        (f"W = {A}\nd = 2\n\n>>> W *= 2\n>>> W *= 2", {"W": "Line 4 changes", "d": "2"}),
        (f"\nW = {A}\n>>> d = 2\n>>> d += 1 # W *= 2", {"W": A, "d": "2"}),
        (f"W = {A}\nV = W * W\nq = 1/2\nr = 'a/b'", {"W": A, "V": "Line 2: 'W", "q": "1/2", "r": "a/b"}),
        (f"W = np.array({A},\ndtype=int)\nV = {B}", {"W": A, "V": B}),
        (f"# (\nW = {A}\nV = {B}", {"ans": "# (", "W": A, "V": B}),
        ("x = 1\ny = 2 * x", None),
        (f"T{{1}} ={DISPLAYED}", {"T": A}),
        (f"T{{2}} = {B}\nT{{1}} = {A}", {"T": ((2,), [A, B])}),
        (f"T =\n{{\n[1,1] =\n{A}\n[1,2] =\n{B}\n}}", {"T": ((1, 2), [A, B])}),
        (f"S(:,:,1) = {A}\nS(:,:,2) = {B}", {"S": np.dstack([A, B]).tolist()}),
        (f"S(:,:,1) = {A}\nS(:,:,2) = [1, 2]", {"S": ((2,), [A, [1, 2]])}),
        (f"S(:,:,1) = {A}\nS(:,:,3) = {B}", {"S": "Some slices or"}),
        (f"S(:,:,2) = {A}\nS(:,:,2) = {B}", {"S": "Some slices or"}),
        (f"S(:,:,0) = {A}\nS(:,:,2) = {B}", {"S": "Some slices or"}),
        (f"T{{1}} = {A}\nT{{2}} = np.exp({A})", {"T": "exp(…) is not"}),
        ("[1 2; 3 4;;; 5 6; 7 8]", np.dstack([A, B]).tolist()),
        ("[1 2\n3 4]", A),
        ("[1 2\n3 4 5\n6]", [1, 2, 3, 4, 5, 6]),
        ("[1, 2,\n3, 4,]", [1, 2, 3, 4]),
        ("{1 2\n3 4}", [1, 2, 3, 4]),
        ("[1 2]\n[3 4]", A),
        ("[1 2 3]\n[4 5 6]", ((2,), [[1, 2, 3], [4, 5, 6]])),
        ("[1 2]\n[4 5 6]", ((2,), [[1, 2], [4, 5, 6]])),
        ("[1 2; 3 4]\nThe second\n[5 6; 7 8]\nThanks", ((2,), [A, B])),
        ("np.diag(np.array([1, 2]))", [[1, 0], [0, 2]]),
        ("[1 2; % first\n3 4] (* last *)", A),
        (f"\x1b[31m{A}\x1b[0m", A),
        (f'# note\n{{"W": {A}, "s": "a,]",}}', {"W": A, "s": "a,]"}),
        ('"1","2"\n"3","4"', A),
        (f"```\n{A}\n```\n", A),
        (r"\frac12 [1 2; 3 4]", None),
        ("[2 qubits]", None),
        ("[p]", None),
        ("[1 2; 3 4] ⊗ Z", None),
    ],
)
def test_what_a_text_holds(text, content):
    assert plain(read_data(text)) == content


def test_slices_on_two_axes():
    array = np.arange(24).reshape(2, 2, 2, 3)
    text = "\n".join(f"S(:,:,{j + 1},{k + 1}) = {array[..., j, k].tolist()}" for j in (1, 0) for k in range(3))
    found = read_data(text).members["S"]
    assert plain(found) == array.tolist() and found.column_major


@pytest.mark.parametrize(
    ("text", "column_major"),
    [
        ("[1 2; 3 4]", True),
        ("[1 2; 3 4;;; 5 6; 7 8]", True),
        ("[1 2; 3 4]\n[[1 2] [3 4]]", True),
        ("[[1 2] [3 4]]", False),
        ("[[1 2; 3 4], [1 2; 3 4]]", False),
    ],
)
def test_semicolons_show_matlab_or_julia(text, column_major):
    assert read_data(text).column_major == column_major


def test_cells_count_as_matlab_does():
    assert read_data(f"T{{1}} = {A}\nT{{2}} = {B}").members["T"].column_major


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"3×2 Matrix{{Int64}}:{DISPLAYED}", "announced as 3×2"),
        (f"W = {A}\nOut[2]: 0.25", "looks like a factor"),
        (f"1/4 *\n{A}", "looks like a factor"),
        (f"1 2\n{A}", "'1 2' stands beside"),
        (f"{A}\nthen (twice)\n{B}", "stands beside"),
        (f"{A} twice", "'twice' follows"),
        (f"{A}\nnow / twice", "follows the matrix"),
        ("[[1, 2] + [3, 4]]", "stands between the rows"),
        ("[[1, 2], [3, 4]", "not closed"),
        (f"Title\n{A}\n\n[[1, 2],\n ..., [3, 4]]", "^Line 5: "),
        ("```\n[[1, 2], ..., [3, 4]]\n```", "^Line 2: "),
        ("[[1 2] [3 4 5]]", "Row 2 has 3 entries"),
        ("[[1 2] [[3] [4]]]", "Some entries of the array are lists"),
        (f"diag({A})", "diag.* is not evaluated"),
        (f"Operator({A})", "ends with its dims"),
        (f"Operator({A}, dims=(2, 2))", "does not have the factors"),
        (f"Choi({A}, input_dims=(2,), output_dims=(3,))", "no channel from 2 to 3"),
        (f"Qobj({A}, dims=[2])", "not the dims of a QuTiP oper"),
        ('{"W": [1, 2}', "not valid JSON"),
    ],
)
def test_a_printout_that_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        plain(read_data(text))


@pytest.mark.parametrize(
    ("text", "factors"),
    [
        (f"Qobj({A}, dims=[[2, 1], [2, 1]])", (2, 1)),
        ("Qobj([[1], [2]], dims=[[2, 1], [1, 1]])", (2, 1)),
        ("Qobj([1, 2], dims=[[1, 2], [1]])", (1, 2)),
    ],
)
def test_the_dims_in_a_call(text, factors):
    assert read_data(text).factors == (factors,)
