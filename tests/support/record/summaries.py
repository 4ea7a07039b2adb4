"""What is kept of a command's JSON: no wording, no solver's noise, and nothing that is one choice among many."""

import numpy as np

from causalspec import verify

_LARGEST_FINGERPRINTED = 256


def rounded(data):
    """Finer than any comparison, and coarse enough to read."""
    if isinstance(data, dict):
        return {key: rounded(value) for key, value in data.items()}
    if isinstance(data, list):
        return [rounded(value) for value in data]
    return float(f"{round(data, 12):.10g}") + 0.0 if isinstance(data, float) else data


def _fingerprint(matrix):
    """Two sums of the entries with unrelated phases. A transpose, a conjugate or a swap of wires changes both."""
    rows, columns = np.indices(matrix.shape) + 1
    phases = rows**2 + np.sqrt(2) * columns**2 + np.sqrt(3) * rows * columns, np.sqrt(5) * rows + rows * columns**2 / 7
    sums = [np.sum(matrix * np.exp(1j * phase)) for phase in phases]
    return [float(part) for total in sums for part in (total.real, total.imag)]


def fingerprints(process):
    """Of the operator that was read, and of a stack's elements. A family is taken at one point."""
    found = {}
    if names := sorted(process.parameters):
        found["parameters"] = names
        process = verify.load(process, values={name: f"{k + 2}/{2 * k + 7}" for k, name in enumerate(names)})
    if process.layout.dimension <= _LARGEST_FINGERPRINTED:
        found["operator"] = _fingerprint(process.to_numpy())
        if hasattr(process, "elements"):
            found["element_operators"] = [_fingerprint(element.to_numpy()) for element in process.elements]
    return found


def _kept(data, keys):
    return {key: data[key] for key in keys.split() if key in data}


def _number(quantity):
    return quantity and quantity["approx"]


def _levels(spectrum):
    return spectrum and [[level["approx"], level["multiplicity"]] for level in spectrum]


def _enclosure(bounds):
    return bounds and _kept(bounds, "lower upper")


def _kinds(items):
    return sorted({item["kind"] for item in items or []})


def _input(data):
    found = _kept(data, "exact dims agents past slots future")
    if data.get("rationalized"):
        found["rationalized"] = data["rationalized"]["method"]
    return found


def is_one_of_many(answer):
    """Any exactly valid process near the data would do, and each has its own entries and spectrum."""
    return answer.get("rationalized") == "nearby"


def _analyze(data):
    if is_one_of_many(found := _input(data)):
        return found | _kept(data, "valid")
    found |= _kept(data, "valid sum_valid orders multiplicity_gcd orderable")
    found |= {
        "violations": _kinds(data["violations"]),
        "signalling": [[each["from"], each["to"]] for each in data["signalling"]],
        "spectrum": _levels(data["spectrum"]),
        "distance_squared": _number(data["distance_squared"]),
    }
    if data["tolerance"] is not None:
        found |= _kept(data, "tolerance spectrum_ambiguous")
    if len(data["agents"]) > 1:
        found["arrangements"] = {
            " ".join(map(",".join, each["groups"])): [each["orderable"], _number(each["distance_squared"])]
            for each in data["arrangements"]
        }
    if data["conditions"] is not None:
        found["conditions"] = _kinds(data["conditions"])
    if data.get("elements"):
        found["elements"] = [each["positive"] for each in data["elements"]]
    # Only a lost hint is a change: a key that was not recorded is free.
    if data["hints"]:
        found["has_hint"] = True
    return found


def _order(data):
    found = _input(data) | _kept(data, "order group orderable")
    return found | {"distance_squared": _number(data["distance_squared"]), "has_unitary": bool(data["unitary"])}


def _separability(data):
    bounds = {key: _enclosure(data[key]) for key in ("random_robustness", "generalized_robustness")}
    return _input(data) | _kept(data, "separable") | bounds


def _classify(data):
    classes = {
        name: _kept(each, "answer proved") | {"robustness": _enclosure(each["robustness"])}
        for name, each in data["classes"].items()
    }
    return _input(data) | {"noise": data["noise"], "classes": classes}


def _optima(data):
    bounds = {name: _enclosure(each) | _kept(each, "proved") for name, each in data["bounds"].items()}
    gaps = sorted([gap["smaller"], gap["larger"]] for gap in data["gaps"])
    return _input(data) | {"outcomes": data["outcomes"], "bounds": bounds, "gaps": gaps}


def _game(data):
    found = _input(data) | {"causal_bound": _number(data["causal_bound"]), "violates": data["violates"]}
    found |= _kept(data, "direction")
    if "written_bounds" in data:
        found["written_bounds"] = [_kept(bound, "relation holds tight") for bound in data["written_bounds"]]
    # Where a search ends depends on its random starts.
    return found if data["strategy"] == "see-saw" else found | {"value": _number(data["value"])}


def _fit(data):
    return _kept(data, "converged method")


def _wishart(data):
    """What does not depend on the draws, which NumPy may change."""
    rows = [_kept(row, "qubits agents dims samples epsilon attained") for row in data["rows"]]
    if data["ensemble"] == "wishart":
        rows = [row | _kept(whole, "bound markov_bound") for row, whole in zip(rows, data["rows"], strict=True)]
    return _kept(data, "ensemble sampler columns spike seed optimize digits") | {"rows": rows}


def _scan(data):
    equations = [_kept(each, "line file label status dims agents") for each in data["equations"]]
    if "statements" not in data:
        return {"equations": equations}
    return {"equations": equations, "statements": [_kept(each, "line file verdict") for each in data["statements"]]}


def _verify(data):
    return _kept(data, "ok") | {"claims": {each["id"]: _kept(each, "outcome expected") for each in data["claims"]}}


_SUMMARIES = {
    "analyze": _analyze,
    "check": lambda data: _kept(data, "accepted"),
    "classify": _classify,
    "discriminate": _optima,
    "fit": _fit,
    "game": _game,
    "latex": lambda data: {},
    "optimize": _optima,
    "order": _order,
    "scan": _scan,
    "separability": _separability,
    "verify": _verify,
    "wishart": _wishart,
}


def summary(command, data):
    return _SUMMARIES[command](data)
