"""What the command line adds to Typer's parser: sources that begin with a minus sign, and usage errors as JSON."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import takewhile
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup, TyperOption

# Typer does not export this class, and takes it from Click in some versions only.
_UsageError: Any = next(kind for kind in typer.BadParameter.__mro__ if kind.__name__ == "UsageError")
_LIKE_AN_OPTION = re.compile(r"--.*|-\?|-(?![ixyz]{3,}$|id$|eye$)[a-zA-HJ-W][-a-zA-HJ-W]*(?:=.*|[0-9][0-9,.]*)?", re.S)
"""A word, perhaps with a value, and no Pauli letter in it."""
_LIKE_A_FORMULA = re.compile(r"(?=.*[IXYZ𝟙σ⟩>])(?=.*[ *+^(⊗])(?!.*\.[A-Za-z]+$).*", re.S)


def wants_json(arguments: Sequence[str]) -> bool:
    options = takewhile(lambda word: word != "--", arguments)
    return any(word.partition("=")[0] == "--json" for word in options)


def print_json_error(message: str, result: dict[str, Any] | None = None) -> None:
    print(json.dumps((result or {}) | {"error": message}))


@contextmanager
def _usage_errors(as_json: bool) -> Iterator[None]:
    """Typer goes on to print the error on standard error, and to exit with 2."""
    try:
        yield
    except _UsageError as error:
        if as_json:
            print_json_error(error.format_message())
        raise


class Commands(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        ctx.meta["causalspec.json"] = wants_json(args)
        with _usage_errors(ctx.meta["causalspec.json"]):
            return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        with _usage_errors(ctx.meta["causalspec.json"]):
            return super().invoke(ctx)


def _is_option(word: str, with_value: Sequence[str]) -> bool:
    if word == "-" or not word.startswith("-"):
        return False
    if word[:2] in with_value:  # -oout.tex, but not -omega*IZZI.
        return not _LIKE_A_FORMULA.fullmatch(word)
    return bool(_LIKE_AN_OPTION.fullmatch(word))


def _options_first(words: Sequence[str], with_value: Sequence[str]) -> list[str]:
    """The same command line with its arguments after --, where none is taken for an option."""
    options, arguments, remaining = [], [], iter(words)
    for word in remaining:
        if word == "--":
            arguments += remaining
        elif word in with_value:
            value = next(remaining, None)
            if value is None:
                return [*options, word]  # Typer says that the value is missing.
            options += [word, value]
        elif _is_option(word, with_value):
            options.append(word)
        else:
            arguments.append(word)
    return [*options, "--", *arguments]


def _given_values(words: Sequence[str], with_value: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each option that takes a value, with that value."""
    remaining = iter(words)
    for word in takewhile(lambda word: word != "--", remaining):
        name, equals, value = word.partition("=")
        if word in with_value:
            yield word, next(remaining, "")
        elif equals and name in with_value:
            yield name, value
        elif word[:2] in with_value:
            yield word[:2], word[2:]


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        options = [parameter for parameter in self.params if isinstance(parameter, TyperOption)]
        with_value = [name for option in options if not option.is_flag for name in option.opts]
        if any(parameter.name == "source" for parameter in self.params):
            args = _options_first(args, with_value)
            self._refuse_one_dash(ctx, args, [name for option in options for name in option.opts], with_value)
        given = list(_given_values(args, with_value))
        for option in options:
            # Typer would keep the last, and forget the others.
            values = list(dict.fromkeys(value for name, value in given if name in option.opts))
            if len(values) > 1 and not option.multiple:
                message = (
                    f"{option.opts[0]} is given twice, as {values[0][:40]!r} and {values[1][:40]!r}. Give it once."
                )
                raise _UsageError(message, ctx)
        return super().parse_args(ctx, args)

    def _refuse_one_dash(self, ctx: Any, args: list[str], known: list[str], with_value: list[str]) -> None:
        """Typer would report -json as the option -j, and take -order for -o rder."""
        words = iter(args)
        for word in takewhile(lambda word: word != "--", words):
            name = word.partition("=")[0]
            if word in with_value:
                next(words, None)
            elif f"-{name}" in [*known, "--help"]:
                raise _UsageError(f"No such option: {name}. Did you mean -{name}?", ctx)
