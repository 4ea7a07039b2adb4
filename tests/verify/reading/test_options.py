import numpy as np
import pytest
from sample_operators import refused

from causalspec.verify import InputError, Layout, load
from causalspec.verify.reading.options import NeedsDims, Options


@pytest.mark.parametrize(("size", "agents"), [(4, 1), (16, 2), (64, 3)])
def test_a_power_of_four_is_qubits(size, agents):
    assert Options().layout(size) == Layout.qubits(agents)


@pytest.mark.parametrize(("size", "start"), [(1, "0 qubits do"), (8, "3 qubits do"), (6, "Dimension 6 does")])
def test_any_other_size_needs_dims(size, start):
    with pytest.raises(NeedsDims, match=f"^{start} not"):
        Options().layout(size)


@pytest.mark.parametrize(
    ("given", "stated", "dims", "names"),
    [
        ({}, ("2,3", "X"), (2, 3), ("X",)),
        ({}, ("2,3",), (2, 3), None),
        ({}, (None, "X"), None, None),
        ({"names": "Y"}, ("2,3", "X"), (2, 3), ("Y",)),
        ({"dims": "[6 1]"}, ("2,3", "X"), (6, 1), None),
        ({"dims": Layout((6, 1), ["Z"])}, (None,), (6, 1), ("Z",)),
        ({"dims": Layout((6, 1), ["Z"]), "names": "Y"}, (None,), (6, 1), ("Y",)),
    ],
)
def test_what_the_user_gives_comes_before_what_a_source_states(given, stated, dims, names):
    options = Options.of(given).with_defaults(*stated)
    assert (options.dims, options.names) == (dims, names)


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ({"dims": "2,x"}, "whole numbers"),
        ({"names": []}, "list of names"),
        ({"names": ["A", 1]}, "list of names"),
        ({"names": 1}, "list of names"),
        ({"sum": "false"}, "True or False"),
        ({"variable": 1}, "one name"),
        ({"values": [1]}, "a dictionary"),
        ({"dim": "2,2"}, "Unknown option 'dim'"),
        ({"numeric": True, "rationalize": True}, "opposite ways"),
    ],
)
def test_a_malformed_option(option, message):
    refused(np.eye(4), message, **option)


def test_an_option_is_named_until_it_is_used():
    options = Options.of({"sum": True, "numeric": False, "values": {}, "line": 3, "encoding": "ascii", "label": None})
    options.use("line")
    assert options.notes_on_unused("here") == ("--encoding and --sum have no effect here.",)
    with pytest.raises(InputError, match="option line does not apply to this"):
        options.refuse("this", "label", "line", "encoding")


@pytest.mark.parametrize(
    ("comments", "reading", "dims", "notes"),
    [
        ("# dims 1,4", {}, (1, 4), []),
        ("# dims 1,4", {"dims": "1,4"}, (1, 4), []),
        ("# dims 1,4", {"dims": "4,1"}, (4, 1), ["The source states the dims 1,4, which --dims replaces."]),
        ("# dims 1,4\n# dims 4,1", {}, (1, 4), ["The comment '# dims 4,1' is not used"]),
        ("# wires A_O,A_I", {}, (2, 2), ["The comment '# wires A_O,A_I' is not used"]),
    ],
)
def test_comments_on_the_layout(comments, reading, dims, notes):
    found = load(f"{comments}\n{np.eye(4, dtype=int).tolist()}", **reading)
    assert found.layout.dims == dims and len(found.notes) == len(notes) and all(map(str.startswith, found.notes, notes))
