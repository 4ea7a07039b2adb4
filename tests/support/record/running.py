"""Runs a case in this process. Only the command line and the public API are used, so that any release can answer."""

import argparse
import functools
import io
import json
import tempfile
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest import mock

import typer.main

from causalspec import verify
from causalspec.verify.cli import main

from .summaries import fingerprints, is_one_of_many, rounded, summary

_ABOUT_THE_OUTPUT = ("digits", "certificate")

# Typer builds its parser anew for each call, which takes longer than most cases do.
parser_built_once = functools.cache(typer.main.get_command)


def _command(words, standard_input):
    """Its exit code and its JSON."""
    output, stream = io.StringIO(), io.TextIOWrapper(io.BytesIO(standard_input.encode()))
    with (
        mock.patch("typer.main.get_command", parser_built_once),
        mock.patch("sys.stdin", stream),
        redirect_stdout(output),
        redirect_stderr(io.StringIO()),
    ):
        try:
            main([words[0], "--json", *words[1:]])
        except SystemExit as stop:
            return stop.code, json.loads(output.getvalue() or "{}")
    raise AssertionError("The command gave no exit code.")


@functools.cache
def _reading_parser():
    parser = argparse.ArgumentParser(allow_abbrev=False, argument_default=argparse.SUPPRESS, add_help=False)
    for name in ("dims", "names", "wires", "variable", "axes", "transpose", "label", "macros", "encoding", "form"):
        parser.add_argument(f"--{name}")
    for name in ("sum", "normalize", "numeric", "rationalize"):
        parser.add_argument(f"--{name}", action="store_true")
    for name in _ABOUT_THE_OUTPUT:
        parser.add_argument(f"--{name}")
    parser.add_argument("--line", type=int)
    parser.add_argument("--tolerance", type=float)
    parser.add_argument("--set", dest="values", action="append", type=lambda pair: pair.split("=", 1))
    return parser


def _loaded(words, standard_input):
    """What ``analyze SOURCE OPTIONS`` read. Its JSON does not hold the operator."""
    source, *options = [word for word in words[1:] if word != "--"]
    given, unknown = _reading_parser().parse_known_args(options)
    assert not unknown, f"The record would ignore {unknown}."
    reading = {name: value for name, value in vars(given).items() if name not in _ABOUT_THE_OUTPUT}
    if "values" in reading:
        reading["values"] = dict(reading["values"])
    return verify.load(standard_input.encode() if source == "-" else source, **reading)


def _read_back(latex):
    try:
        return fingerprints(verify.load(latex))
    except verify.InputError:
        return {}


def _from_command_line(case, folder):
    case.lay_out(folder)
    if case.before is not None:
        _command(case.words(case.before), case.input)
    words, present = case.words(case.run), set(folder.iterdir())
    code, printed = _command(words, case.input)
    if code == 2:
        return {"exit": code}, printed
    answer = {"exit": code} | summary(words[0], printed)
    if words[0] == "analyze" and not is_one_of_many(answer):
        answer |= fingerprints(_loaded(words, case.input))
    # A twin or a unitary is one of many, so only an operator is read back.
    if words[0] == "latex" and not {"--show", "--bridge"} & set(words):
        answer |= _read_back(printed["latex"])
    if written := set(folder.iterdir()) - present:
        answer["wrote"] = dict.fromkeys(sorted(path.name for path in written), True)
    return answer, printed


def _from_python(case):
    function, arguments, options = case.call
    try:
        result = getattr(verify, function)(*arguments, **options)
    except verify.InputError as error:
        return {"exit": 2}, {"error": str(error)}
    printed = json.loads(json.dumps(result.to_json()))
    operator = fingerprints(result.process) if function == "analyze" else {}
    return {"exit": 0} | summary(function, printed) | operator, printed


def run(case):
    """The answer, and all that the tool printed. A crash is no answer, and is raised."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        answer, printed = _from_python(case) if case.call else _from_command_line(case, Path(folder))
    return rounded(answer), printed
