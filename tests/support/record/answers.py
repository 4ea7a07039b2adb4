"""The recorded answers and their corrections, and what counts as a change."""

import json
import math
import tomllib
from collections import defaultdict

from folders import ROOT

from .cases import RECORD

ANSWERS = RECORD / "answers"
CORRECTIONS = ROOT / "tests/corrections.toml"

_SOLVER_SLACK = 1e-6
"""Bounds on floating-point data are not proved, so two solvers' enclosures may miss each other by this."""
_WIDEST_NEW_ENCLOSURE = 1e-5
"""Well above the gap at which a solve stops, so that only a solver that gave up is a change."""


def recorded(folder=ANSWERS):
    """Case id → release → answer."""
    found = defaultdict(dict)
    for path in sorted(folder.glob("*/*.jsonl")):
        for line in path.read_text("utf-8").splitlines():
            answer = json.loads(line)
            found[answer.pop("id")][path.parent.name] = answer
    return dict(found)


def corrections(path=CORRECTIONS):
    """Case id → its ``answer`` and ``reason``."""
    tables = tomllib.loads(path.read_text("utf-8"))
    return {name: table | {"answer": json.loads(table["answer"])} for name, table in tables.items()}


def _is_number(value):
    return isinstance(value, int | float) and not isinstance(value, bool)


def _is_enclosure(value):
    return isinstance(value, dict) and _is_number(value.get("lower")) and _is_number(value.get("upper"))


def _enclose_the_same(old, new):
    overlap = max(old["lower"], new["lower"]) <= min(old["upper"], new["upper"]) + _SOLVER_SLACK
    widest = max(10 * (old["upper"] - old["lower"]), _WIDEST_NEW_ENCLOSURE)
    return overlap and new["upper"] - new["lower"] <= widest


def _is_same(old, new):
    if _is_number(old) and _is_number(new):
        return math.isclose(old, new, rel_tol=1e-7, abs_tol=1e-9)
    return type(old) is type(new) and old == new


def changes(old, new, place=""):
    """Each as a line of text. A key that only the new answer has is none."""
    if _is_enclosure(old) and _is_enclosure(new):
        if not _enclose_the_same(old, new):
            return [f"{place}: was [{old['lower']}, {old['upper']}], is [{new['lower']}, {new['upper']}]"]
        old = {key: value for key, value in old.items() if key not in ("lower", "upper")}
    if isinstance(old, dict) and isinstance(new, dict):
        return [line for key in old for line in changes(old[key], new.get(key), f"{place}.{key}".lstrip("."))]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [line for k, pair in enumerate(zip(old, new, strict=True)) for line in changes(*pair, f"{place}[{k}]")]
    return [] if _is_same(old, new) else [f"{place}: was {json.dumps(old)}, is {json.dumps(new)}"]


def _is_refusal(answer):
    return answer.get("exit") == 2


def _corrected(old, correction):
    """What the correction does not name stays pinned. A refusal has nothing else."""
    return correction if _is_refusal(correction) else old | correction


def needed_correction(releases, new):
    """The keys that changed, and those that no release has. An input that was refused gets its whole answer."""
    if _is_refusal(new) or any(map(_is_refusal, releases.values())):
        return new
    changed = {key: new.get(key) for old in releases.values() for key in old if changes(old[key], new.get(key))}
    return changed | {key: new[key] for key in new if not any(key in old for old in releases.values())}


def faults(releases, new, correction=None):
    """Why this answer cannot stand beside those of the releases; nothing if it can."""
    if not releases:
        return ["No release's answer is recorded."]
    if correction is None:
        return [f"since {release}, {line}" for release, old in releases.items() for line in changes(old, new)]
    if not correction.get("reason", "").strip():
        return ["Its correction gives no reason."]
    if not faults(releases, new):
        return ["Its correction is stale: the answer is the released one."]
    expected = [_corrected(old, correction["answer"]) for old in releases.values()]
    return [f"against its correction, {line}" for old in expected for line in changes(old, new)]


def add(release, answers, folder=ANSWERS):
    """Appends those that say something new, and returns their ids. No line is ever rewritten."""
    known, added = recorded(folder), []
    for name, new in answers.items():
        earlier = known.get(name, {})
        if release in earlier or any(not changes(old, new) and not changes(new, old) for old in earlier.values()):
            continue
        path = folder / release / f"{name.partition('/')[0]}.jsonl"
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", newline="\n") as file:
            file.write(json.dumps({"id": name} | new, ensure_ascii=False) + "\n")
        added.append(name)
    return added


def correction_text(name, answer, reason):
    """JSON's strings are TOML's too. The answer stays JSON, since TOML has no null."""
    quoted = json.dumps(reason, ensure_ascii=False)
    return f"\n[\"{name}\"]\nreason = {quoted}\nanswer = '''{json.dumps(answer, ensure_ascii=False)}'''\n"
