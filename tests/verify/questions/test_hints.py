import re

import numpy as np
import pytest
from sample_operators import W, random_channel

from causalspec.numeric.linear_algebra import maps
from causalspec.verify import Answer, InputError, analyze, load
from causalspec.verify.questions import hints as hinting

QUBITS = (2, 2, 2, 2)
CHOI = random_channel(2, 2)[1]
COMB = np.kron(CHOI, random_channel(2, 2, seed=1)[1])
"""From a past to an agent, and from the agent to a future."""
CHAIN = maps.kron([np.diag([0.25, 0.75]), CHOI, np.eye(2)])
JAMIOLKOWSKI = CHAIN.reshape([2] * 8).transpose(0, 5, 2, 7, 4, 1, 6, 3).reshape(16, 16)


def advised(hint):
    words = dict(re.findall(r"--(\w+)(?: (?!--|\()([^ ]*[^ .]))?", hint))
    return {key: float(value) if key == "tolerance" else value or True for key, value in words.items()}


@pytest.mark.parametrize(
    ("source", "options", "advice"),
    [
        (maps.permute(CHAIN, QUBITS, (0, 2, 1, 3)), {}, "--wires A_I,B_I,A_O,B_O"),
        (maps.permute(CHAIN, QUBITS, (0, 2, 1, 3)), {"wires": "B_O,A_I,A_O,B_I"}, "--wires A_I,B_I,A_O,B_O"),
        (CHAIN, {"wires": "A_O,A_I,B_O,B_I"}, "--wires A_I,A_O,B_I,B_O"),
        (COMB, {}, "--dims 1,2,2,2,2,1"),
        (W / 4, {}, "--normalize (it is multiplied by 4"),
        ("IIII + IZZI", {}, "multiplied by 1/4"),
        (JAMIOLKOWSKI, {}, "--transpose A_O,B_O"),
        ("(IIII + IXXI + IYYI + IZZI)/4", {}, "--transpose A_O,B_O"),
        (maps.permute(JAMIOLKOWSKI, QUBITS, (0, 2, 1, 3)) / 4, {}, "--transpose A_O,B_O --normalize"),
        (W.round(4), {}, "4 decimal places"),
        (maps.permute(CHAIN, QUBITS, (0, 2, 1, 3)).round(5), {}, "also need --tolerance"),
        (W - 1e-5 / 3 * np.eye(16) / 16, {}, "misses by only"),
    ],
    ids=range(12),
)
def test_a_slip_is_named_with_an_option_that_mends_it(source, options, advice):
    found = analyze(source, **options)
    assert found.valid is not Answer.YES and advice in found.hints[0]
    assert analyze(source, **options | advised(found.hints[0])).valid


def test_no_hint_where_none_helps():
    assert analyze("(IIII + 2 ZZZZ)/4").hints == analyze(np.diag([1.0, 1, 1, -1])).hints == []


def test_a_size_without_dims_gets_them():
    with pytest.raises(InputError, match=r"Give --dims.*--dims 1,3,3,1"):
        analyze(random_channel(3, 3)[1])


def test_the_options_say_what_they_did():
    process = load(JAMIOLKOWSKI / 2, transpose="A_O,B_O", normalize=True)
    assert np.allclose(process.to_numpy(), CHAIN) and len(process.notes) == 2
    with pytest.raises(InputError, match="trace is not positive"):
        load("ZIII", normalize=True)


@pytest.mark.parametrize("words", ["classify", "separability", "order", "fit", "latex", "game gyni"])
@pytest.mark.parametrize("numeric", [[], ["--numeric"]])
def test_every_command_gives_the_hints_of_analyze(cli, words, numeric):
    source = "IIII + IZZI/2"
    (hint,) = cli("analyze", source, *numeric, "--json").json["hints"]
    found, shown = cli(*words.split(), source, *numeric, "--json").json, cli(*words.split(), source, *numeric)
    assert hint in found.get("hints", found.get("error")) and hint in " ".join((shown.out + shown.err).split())
    assert not cli(*words.split(), source, "--normalize", *numeric, "--json").json.get("hints")


@pytest.mark.parametrize("words", ["classify", "separability", "order", "fit", "latex", "game gyni"])
def test_every_command_advises_dims(cli, words):
    """Bob receives Alice's bit, and she receives nothing."""
    assert (
        "would be a process if read with --dims" in cli(*words.split(), np.diag([1, 1, 0, 0, 0, 0, 1, 1]).tolist()).err
    )


def test_a_process_tensor_in_liouville_space():
    dims = "1,2,2,2,2,1"
    legs = COMB.reshape((2,) * 8).transpose(0, 4, 1, 5, 2, 6, 3, 7).reshape(4, 4, 4, 4)
    assert any("--axes liouville" in hint for hint in analyze(legs, dims=dims).hints)
    assert any("--axes liouville" in hint and dims in hint for hint in analyze(legs).hints)
    assert np.allclose(load(legs, dims=dims, axes="liouville").to_numpy(), COMB)
    assert np.allclose(load(legs, dims=dims, axes="liouville-columns").to_numpy(), COMB.T)


def test_a_superoperator_is_advised():
    kraus = random_channel(2, 2)[0]
    assert any("--form superoperator" in hint for hint in analyze(sum(np.kron(k.conj(), k) for k in kraus)).hints)


@pytest.mark.parametrize("coefficient", ["1/8", "0.125001"])
def test_transposes_that_cannot_help_cost_no_spectrum(coefficient, tmp_path, monkeypatch):
    """The operator is diagonal with a negative entry, so no transpose makes it positive."""
    (table := tmp_path / "table.csv").write_text(f"IIIIIIII,1/16\nIZZIIIII,{coefficient}\n")
    sizes, eigvalsh = [], np.linalg.eigvalsh
    monkeypatch.setattr(np.linalg, "eigvalsh", lambda matrix: sizes.append(len(matrix)) or eigvalsh(matrix))
    assert analyze(table).hints == [] and sizes.count(256) <= 1


@pytest.mark.parametrize(("largest", "rarer"), [(4, True), (3, False)])
def test_rarer_slips_are_tried_on_small_sources_that_can_be_read_again(monkeypatch, largest, rarer):
    """The transfer matrix of a channel that discards its input."""
    monkeypatch.setattr(hinting, "CHEAP_HINTS", largest)
    process = load(transfer := np.diag([1.0, 0, 0, 0]))
    assert any("form" in hint.partition("--")[2] for hint in hinting.hints(process, transfer)) == rarer
    assert (
        hinting.hints(process)
        == hinting.hints(process, process)
        == [hint for hint in hinting.hints(process) if "--form" not in hint]
    )


@pytest.mark.parametrize(("size", "option"), [(4e-7, "tolerance"), (0.1, "wires")])
def test_what_may_be_valid_is_not_read_in_other_ways(size, option):
    found = hinting.found_hints(load(np.eye(4) / 2 + size * np.diag([1, -1, 1, -1]) / 3), hinting.Options.of({}))
    assert option in found[-1].options and len(found[-1].options) == 1
