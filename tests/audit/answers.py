"""Keeps the record of answers in tests/stored/record.

    answers.py add RELEASE [CASE ...]            record a release's answers, and never overwrite one
    answers.py compare [CASE ...]                list the changes that no correction covers
    answers.py correct CASE ... --reason TEXT    append today's answers to tests/corrections.toml
    answers.py show CASE ...                     print today's answers, with the tool's notes and errors

A CASE is an id, a topic, or a pattern such as 'games/formula-*'. The causalspec of this interpreter answers, or with
--checkout the one in that folder.
"""

import argparse
import json
import os
import sys
from fnmatch import fnmatchcase
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))

from record import answers
from record.cases import all_cases


def import_from(checkout):
    """The layers are folders of the checkout, and are installed as subpackages."""
    sys.dont_write_bytecode = True
    if not (checkout / "verify").is_dir():
        sys.exit(f"{checkout} is not a checkout of causalspec.")
    spec = ModuleSpec("causalspec", None, is_package=True)
    spec.submodule_search_locations = [str(checkout)]
    sys.modules["causalspec"] = module_from_spec(spec)


def chosen(patterns):
    # Building the objects imports Qiskit and QuTiP, which takes longer than a topic does.
    with_objects = not patterns or any(fnmatchcase("objects", pattern.partition("/")[0]) for pattern in patterns)
    cases, names = all_cases(with_objects), {}
    for pattern in patterns or ["*"]:
        matching = [name for name in cases if fnmatchcase(name, pattern) or name.startswith(f"{pattern}/")]
        if not matching:
            sys.exit(f"No case is called {pattern}.")
        names |= dict.fromkeys(matching)
    return [cases[name] for name in names]


def answered(cases):
    """Id → the answer and what was printed; and the ids of the cases that gave none."""
    from record.running import run

    results, unanswered = {}, []
    for case in cases:
        try:
            if case.missing:
                raise ModuleNotFoundError(", ".join(case.missing))
            results[case.id] = run(case)
        except Exception as error:
            print(f"{case.id} has no answer: {error!r}", file=sys.stderr)
            unanswered.append(case.id)
    return results, unanswered


def uncovered(results):
    """Id → faults, for the cases that have a recorded answer."""
    recorded, corrections = answers.recorded(), answers.corrections()
    found = {
        name: answers.faults(recorded[name], answer, corrections.get(name))
        for name, (answer, _) in results.items()
        if name in recorded
    }
    return {name: faults for name, faults in found.items() if faults}


def add(results, options):
    added = answers.add(options.release, {name: answer for name, (answer, _) in results.items()})
    print(f"Added {len(added)} answers of {options.release}. The other {len(results) - len(added)} were on record.")


def compare(results, options):
    changed = uncovered(results)
    for name, faults in changed.items():
        print(name, *faults, sep="\n    ")
    print(f"{len(changed)} of {len(results)} answers changed.")
    return bool(changed)


def correct(results, options):
    recorded, listed = answers.recorded(), answers.corrections()
    for name in uncovered(results):
        if name in listed:
            print(f"{name} has a correction already. Remove it first.", file=sys.stderr)
            continue
        text = answers.correction_text(
            name, answers.needed_correction(recorded[name], results[name][0]), options.reason
        )
        with answers.CORRECTIONS.open("a", encoding="utf-8") as file:
            file.write(text)
        print(text, end="")


def show(results, options):
    for name, (answer, printed) in results.items():
        remarks = [printed["error"]] if "error" in printed else printed.get("notes", [])
        print(name, json.dumps(answer, ensure_ascii=False), *remarks, sep="\n    ")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(required=True)
    for action in (add, compare, correct, show):
        command = commands.add_parser(action.__name__)
        command.set_defaults(action=action)
        if action is add:
            command.add_argument("release", help="its commit, as in d01d56a")
        if action is correct:
            command.add_argument("--reason", required=True)
        command.add_argument("cases", nargs="+" if action in (correct, show) else "*", metavar="CASE")
        command.add_argument("--checkout", type=Path, metavar="FOLDER")
    options = parser.parse_args()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if options.checkout is not None:
        import_from(options.checkout.resolve())
    results, unanswered = answered(chosen(options.cases))
    failed = options.action(results, options)
    sys.exit(1 if failed or unanswered else 0)


if __name__ == "__main__":
    main()
