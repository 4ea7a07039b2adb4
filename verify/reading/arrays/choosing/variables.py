"""Choosing from a container: by ``--variable``, or the one thing in it that can be meant."""

import re
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .....core.errors import InputError, unknown
from ...decoding import located
from ...options import Inapplicable, Options
from ..contents import Array, Cells, Content, Described, Group, Shape, Unreadable, Words, check_shape, spelled_shape
from ..entries.parts import with_parts_joined

_NAME = re.compile(r"([^.(){}\[\]]+)|\[['\"]([^'\"]*)['\"]\]")
"""W or ['W']."""
_INDEX = re.compile(r"\([^()]*\)|\{[^{}]*\}|\[[^\[\]]*\]")
_LISTED = 20
_NOTED = 6
STATED = ("dims", "names", "wires")
"""Members that describe the operator beside them."""
PERHAPS_DIMS = ("dim", "dimensions")
"""These names are used for other things too, so they count only where they fit."""


class Found(NamedTuple):
    path: str
    """As ``--variable`` takes it."""
    content: Content
    groups: tuple[Group, ...] = ()
    """Those that hold it, innermost first."""
    notes: tuple[str, ...] = ()
    """They name it, and what else the source holds."""


def _is_text(content: Content) -> bool:
    """One string, or cells of them."""
    items = content.listed if isinstance(content, Cells) else [content]
    return bool(items) and all(isinstance(item, Words) for item in items)


def describe(content: Content) -> str:
    if _is_text(content):
        return "text"
    if isinstance(content, Array):
        return spelled_shape(content.as_list.shape if content.as_list and len(content.shape) == 2 else content.shape)
    if isinstance(content, Cells):
        return f"{content.items.size} cells" + (f" of {describe(content.listed[0])}" if is_stack(content) else "")
    if isinstance(content, Unreadable):
        return f"{content.kind[:40]}, not readable"
    return content.kind if isinstance(content, Described) else "struct"


def is_stack(content: Content) -> bool:
    """Cells that all hold operators of one size."""
    if not isinstance(content, Cells) or not content.items.size:
        return False
    items = content.listed
    if all(isinstance(item, Array) and np.prod(item.shape, dtype=float) > 2 for item in items):
        return len({item.shape for item in items if isinstance(item, Array)}) == 1
    return all(isinstance(item, Described) for item in items)


def _leaves(found: Found) -> Iterator[Found]:
    path, content, groups, _ = found
    if isinstance(content, Group):
        for name, member in with_parts_joined(content.members).items():
            yield from _leaves(Found(f"{path}.{name}" if path else name, member, (content, *groups)))
    elif isinstance(content, Cells) and not (is_stack(content) or _is_text(content)):
        for k, item in enumerate(content.listed):
            step = f"({k + 1})" if isinstance(item, Group) else f"{{{k + 1}}}"
            yield from _leaves(Found(path + (step if content.column_major else f"[{k}]"), item, groups))
    else:
        yield found


def _index(word: str, length: int, first: int) -> int | slice:
    """``first`` is 1 for MATLAB's indices, whose ranges include their end, and 0 for Python's."""
    bounds = [str(length) if part.strip() == "end" and first else part.strip() for part in word.split(":")]
    if len(bounds) > 2 or bounds == [""] or not all(re.fullmatch("[0-9]{0,9}", bound) for bound in bounds):
        raise InputError(f"{word.strip()[:20]!r} is not an index. Write a number, a colon, or a range such as 1:2.")
    start = int(bounds[0] or first) - first
    stop = int(bounds[1] or length) if len(bounds) == 2 else start + 1
    if not 0 <= start < stop <= length:
        raise InputError(f"The index {word.strip()} is outside {first} to {length - 1 + first}.")
    return slice(start, stop) if len(bounds) == 2 else start


def _indices(step: str, shape: Shape, column_major: bool) -> tuple[int | slice, ...]:
    """Square brackets are Python's, and round ones and braces are MATLAB's."""
    is_python, words = step[0] == "[", step[1:-1].split(",")
    if is_python and column_major:
        raise InputError(f"Julia counts {step} from 1 and Python from 0. Write ({step[1:-1]}), which counts from 1.")
    axes, missing = len(shape), len(shape) - len(words)
    if is_python and "..." in words:
        at = words.index("...")
        words[at : at + 1] = [":"] * (missing + 1)
    elif is_python:
        words += [":"] * missing
    elif missing < 0:
        shape += (1,) * -missing  # MATLAB drops trailing axes of length 1.
    if len(words) != len(shape):
        raise InputError(f"{step} does not have one index for each axis of the shape {spelled_shape(shape)}.")
    first = 0 if is_python else 1
    return tuple(_index(word, length, first) for word, length in zip(words, shape, strict=True))[:axes]


def _part(content: Content, step: str) -> Content:
    if isinstance(content, Cells):
        is_linear = "," not in step and step[0] != "["
        items = Cells.of(content.listed).items if is_linear else content.items
        part = items[_indices(step, items.shape, content.column_major)]
        return replace(content, items=part) if isinstance(part, np.ndarray) else part
    if isinstance(content, Array):
        check_shape(content.shape)
        indices = _indices(step, content.shape, content.column_major)
        shape = np.broadcast_to(False, content.shape)[indices].shape
        return Array(shape, lambda: np.array(content.values()[indices]), content.column_major, notes=content.notes)
    if isinstance(content, Group) and step == "(1)":
        return content
    raise InputError(f"{step} does not apply to this ({describe(content)}).")


def _member(group: Group, path: str) -> tuple[Content, str]:
    """The one with whose name the path starts, and the rest of the path."""
    path = path.removeprefix(".")
    members = {**group.members, **with_parts_joined(group.members)}
    # A sheet or a key may have a dot or a bracket in its name.
    if whole_names := [name for name in members if re.match(re.escape(name) + r"(?:$|[.({\[])", path)]:
        name = max(whole_names, key=len)
        return members[name], path[len(name) :]
    step = _NAME.match(path)
    name = (step and (step[1] or step[2])) or path
    if not step or name not in members:
        raise unknown("variable", name, group.members)
    return members[name], path[step.end() :]


def _named(root: Content, variable: str) -> Found:
    rest, content, groups = variable.strip(), root, ()
    if isinstance(root, Group) and len(root.members) == 1 and rest.startswith(("(", "{")):
        rest = next(iter(root.members)) + rest
    while rest and not isinstance(content, Unreadable):
        if isinstance(content, Group) and not rest.startswith("(1)"):
            groups = (content, *groups)
            content, rest = _member(content, rest)
        elif not _NAME.match(rest) and (index := _INDEX.match(rest)):
            content, rest = _part(content, index[0]), rest[index.end() :]
        elif content is root:
            message = "The option variable does not apply to a source without names. [0] or (:,:,1) is a slice."
            raise Inapplicable.of("variable", message)
        else:
            raise InputError(f"{rest[:40]!r} does not apply to this ({describe(content)}). Write T{{2}} or result.W.")
    return Found(variable.strip(), content, groups)


def _option(found: Found) -> str:
    path = found.path[:60]
    return f"--variable {path}" if re.fullmatch(r"[\w.]+", path) else f'--variable "{path}"'


def _listing(leaves: list[Found]) -> str:
    lines = [f"\n  {_option(leaf)}  ({describe(leaf.content)})" for leaf in leaves[:_LISTED]]
    if len(leaves) > _LISTED:
        lines.append(f"\n  and {len(leaves) - _LISTED} more")
    return "".join(lines)


def _only_candidate(found: Found, rank: Callable[[Found], int]) -> tuple[Found, list[Found]]:
    """With the others that could have been meant."""
    leaves = list(_leaves(found))
    if not leaves:
        raise InputError("The source holds no array.")
    rivals = [leaf for leaf in leaves if leaf.path.rpartition(".")[2].lower() not in STATED] or leaves
    ranks = [rank(leaf) for leaf in rivals]
    highest = max(ranks)
    best = [leaf for leaf, own in zip(rivals, ranks, strict=True) if own == highest]
    others = [leaf for leaf, own in zip(rivals, ranks, strict=True) if own or isinstance(leaf.content, Unreadable)]
    if not highest and len(others) == 1:
        return others[0], []
    if len(best) > 1:
        raise InputError(f"It is not plain which array is meant. Choose one:{_listing(others or leaves)}")
    if objection := next((group.objection for group in best[0].groups if group.objection), ""):
        raise InputError(objection)
    if isinstance(found.content, Group) and found.content.doubt:
        raise InputError(found.content.doubt)
    return best[0], [leaf for leaf in others if leaf is not best[0]]


def _describes(name: str, member: Content, kind: str) -> bool:
    """A member called dim is taken for dims only if it lists more than two."""
    is_a_long_list = isinstance(member, Cells) or (isinstance(member, Array) and np.prod(member.shape, dtype=float) > 2)
    return name.lower() == kind or (kind == "dims" and name.lower() in PERHAPS_DIMS and is_a_long_list)


def _unread(found: Found, others: list[Found]) -> list[str]:
    """The members beside it that no other note speaks of: a scale, a convention, a second array."""
    paths = " ".join(leaf.path for leaf in [found, *others])
    members = {(depth, name): each for depth, group in enumerate(found.groups) for name, each in group.members.items()}
    # Of dims and DIMS, of dims and dim, or of an inner and an outer dims, only one describes the operator.
    for kind in STATED:
        if describing := [key for key, member in members.items() if _describes(key[1], member, kind)]:
            del members[min(describing, key=lambda key: key[1].lower() != kind)]
    unread = [(depth, name) for depth, name in members if not re.search(rf"(?<!\w){re.escape(name)}(?!\w)", paths)]
    return [f"the outer {name}" if depth and name in found.groups[0].members else name for depth, name in unread]


def _first_few(words: list[str], most: int) -> str:
    return ", ".join(words if len(words) <= most else [*words[:most], "…"])


def _note(found: Found, others: list[Found]) -> str:
    note = f"This is the variable {found.path[:60]} ({describe(found.content)})."
    if others:
        described = [f"{leaf.path[:40]} ({describe(leaf.content)})" for leaf in others]
        note += f" --variable chooses among the others: {_first_few(described, _NOTED)}."
    if unread := _unread(found, others[:_NOTED]):
        note += f" Not read: {_first_few([name[:40] for name in unread], _LISTED)}."
    return note


def choose(root: Content, options: Options, rank: Callable[[Found], int]) -> Found:
    """``rank`` is 0 for what cannot be meant, and higher for what is more likely."""
    found = Found("", root)
    if options.variable is not None:
        found = _named(root, options.variable)
        options.use("variable")
    found, others = _only_candidate(found, rank)
    with located(found.path[:60]) if found.path else nullcontext():
        if isinstance(found.content, Unreadable):
            raise found.content.error
        if _is_text(found.content):
            raise InputError("It is text (a char array), not an array of numbers.")
    return found._replace(notes=(_note(found, others),)) if found.path else found
