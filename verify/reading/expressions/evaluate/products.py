"""What stands side by side, or between signs of multiplication: products, calls and scripts."""

import re
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

from lark import Token, Tree

from .....core.errors import InputError
from ..errors import Fault, Spoiled, Use
from ..names import symbols
from ..notes import Settled, TwoReadings
from ..syntax.grammar import offset
from ..syntax.lexer import script_text
from ..syntax.statements import compact
from ..tex.commands import VECTOR
from ..values.words import BRA, KET, OPERATOR, Shape, Value
from ..wires.gaps import with_gaps_filled
from ..wires.labels import as_label
from ..wires.owners import WIRES_OF_TWO_AGENTS
from ..wires.unlabelled_factors import alike, on_default_wires
from . import functions, operations
from .context import Context


class _Factor(NamedTuple):
    mark: str
    """The sign of multiplication or division before it, if any."""
    value: Value
    node: Tree


def _head(node: Any, kind: str) -> str:
    """The token of a factor that is one symbol or one run of kets, with its scripts."""
    is_factor = isinstance(node, Tree) and node.data == "scripted" and node.children[0].data == kind
    return str(node.children[0].children[0]) if is_factor else ""


def _scripts(node: Any) -> list[str]:
    return [str(token) for token in node.children[1:]]


def _is_group(node: Any) -> bool:
    return isinstance(node, Tree) and node.data == "scripted" and node.children[0].data == "group"


def _error_bar(node: Tree, following: Any) -> str:
    """The 3 of 0.95(3), which may be 0.95 ± 0.03. There is none in 2(3), 0.95(3)^2 or 0.95(1 + 2)."""
    if "." not in _head(node, "number") or not _is_group(following) or _scripts(node) or _scripts(following):
        return ""
    first, *others = following.children[0].children
    digits = _head(first, "number")
    return digits if digits.isdecimal() and not (others or _scripts(first)) else ""


def _is_bare(value: Value, shape: Shape) -> bool:
    return value.shape == shape and not value.wires


def _is_named_process(value: Value) -> bool:
    return value.is_named and value.width >= WIRES_OF_TWO_AGENTS


def _is_string_with_names(factors: Sequence[_Factor]) -> bool:
    """P I D I is a tensor product, as Z I Z I is: nobody writes an identity into a matrix product of four qubits."""
    operators = [factor.value for factor in factors if not factor.value.is_scalar]
    names = [value for value in operators if not value.is_string]
    if not names or any(factor.mark for factor in factors) or not all(_is_bare(v, OPERATOR) for v in operators):
        return False
    are_qubits = all(value.width == 1 and all(letter.size in (0, 2) for letter in value.letters) for value in names)
    has_identity = any("I" in _head(factor.node, "symbol") for factor in factors)
    return are_qubits and has_identity and sum(value.width for value in operators) >= WIRES_OF_TWO_AGENTS


def _component(node: Tree, axis: str) -> Tree:
    scripts = [token for token in node.children[1:] if token != "^" + VECTOR]
    return Tree("scripted", [node.children[0], Token("SCRIPT", "_" + axis), *scripts])


def _with_pauli_vectors(items: tuple[Any, ...]) -> tuple[Any, ...]:
    """σ^A · σ^B, where neither has an axis, is the sum over the three."""

    def is_vector(node: Any) -> bool:
        if _head(node, "symbol") != "σ":
            return False
        scripts = [script for script in _scripts(node) if script != "^" + VECTOR]
        label = as_label(script_text(scripts[0])) if len(scripts) == 1 else None
        return label is not None and label.has_sides and len(label.wires) == 1

    for k in range(1, len(items) - 1):
        if isinstance(items[k], Token) and items[k] == "·" and is_vector(items[k - 1]) and is_vector(items[k + 1]):
            terms = [Tree("product", [_component(items[j], axis) for j in (k - 1, k + 1)]) for axis in "xyz"]
            return (*items[: k - 1], Tree("sum", terms), *items[k + 2 :])
    return items


class Products(Context):
    def _all(self, nodes: Sequence[Any]) -> list[Value]:
        """Factors of a product cannot know which wires of a waiting label are theirs."""
        with self.inside(target=(), cut=0):
            return [self.evaluate(node) for node in nodes]

    def _ends_in_an_index(self, text: str) -> bool:
        """2j is imaginary, unless j has a value, as under a sum over j. 1j always is."""
        if not text.endswith("j") or not ("j" in self.frame.bound or "j" in self.values):
            return False
        if functions.decimal(text[:-1]) == 1:
            return False
        self.note(f"{text} is read as {text[:-1]} times j, since j has a value. If it is imaginary, write i.")
        return True

    def _refuse_number_with_index(self, node: Tree) -> None:
        atom = node.children[0] if node.data == "scripted" else node
        if isinstance(atom, Tree) and atom.data == "number" and self._ends_in_an_index(text := str(atom.children[0])):
            raise InputError(f"After √ or /, {text} is ambiguous, since j has a value. Add brackets.")

    def _sign(self, token: str) -> int:
        if token in "±∓" and "±" not in self.frame.bound:
            raise InputError("± stands for two operators. Write one of them.")
        chosen = -1 if self.frame.bound.get("±") == "-" else 1
        return {"+": 1, "-": -1, "±": chosen, "∓": -chosen}[token]

    def _apply(self, value: Value, scripts: Sequence[str]) -> Value:
        is_power = False
        for script in scripts:
            could_be_a_label = script[0] == "_" or re.match(r"\(*[A-Z]", compact(script_text(script)))
            acts_on_a_number = value.is_scalar and not could_be_a_label
            if not acts_on_a_number and operations.is_label(self, script, on_kets=_is_bare(value, KET)):
                named = value.is_named
                value = operations.labelled(self, value, self.label(script_text(script)))
                value = Value(value.terms, value.wires, is_named=named)
                continue
            was_power, is_power = is_power, not re.match(r"[†*T⊗\u0304]", compact(script_text(script)))
            if was_power and is_power:
                raise InputError("A double exponent is ambiguous. Add brackets.")
            value = operations.scripted(self, value, script)
        return value

    def _tensor(self, *items: Any) -> Value:
        if any(isinstance(item, Token) for item in items):
            self.note("(x) is read as ⊗. For the parameter x, leave out the brackets.")
        nodes = [item for item in items if isinstance(item, Tree)]
        nodes = self._with_wide_traces(nodes)
        removed = len(self.wiring.removed)
        factors = with_gaps_filled(self, self._all(nodes))
        has_link = any(node.data == "product" and {"*", "⋆"} & set(node.children) for node in nodes)
        if has_link and (len(self.wiring.removed) > removed or self.scope.speaks_of_links):
            # ⊗ is the link product over no wire, so the brackets of a network do not matter.
            return reduce(lambda left, right: operations.link(self, left, right), factors)
        return operations.tensor_product(self, factors)

    def _with_wide_traces(self, nodes: list[Tree]) -> list[Tree]:
        """tr_F A ⊗ B without brackets reaches over B, if only B stands on F."""
        for k, node in enumerate(nodes[:-1]):
            *before, last = node.children if node.data == "product" else [node]
            parts: list[Any] = last.children if isinstance(last, Tree) and last.data == "function" else []
            if len(parts) != 3 or parts[0].type != "TRACE":
                continue
            traced = set(self.label(script_text(parts[1])).wires)
            own, *later = self._all([parts[2], *nodes[k + 1 :]])
            touched = {wire for value in later for wire in value.touched_wires}
            if own.wires and (traced - set(own.wires)) & touched:
                wide = Tree("function", [*parts[:2], Tree("tensor", [parts[2], *nodes[k + 1 :]])])
                return [*nodes[:k], Tree("product", [*before, wide])]
        return nodes

    def _with_matrix_elements(self, factors: list[_Factor]) -> list[_Factor]:
        """⟨0|Z|0⟩ without labels is a number, whatever stands before it. In |0⟩⟨0|Z the bra is part of a dyad."""
        joined = factors[:1]
        for factor in factors[1:]:
            last, value = joined[-1], factor.value
            is_free_bra = len(joined) > 1 and _is_bare(last.value, BRA) and not _is_bare(joined[-2].value, KET)
            if is_free_bra and value.shape.has_ket and not (factor.mark or value.wires):
                joined[-1] = last._replace(value=self.algebra.multiply(last.value, value))
            else:
                joined.append(factor)
        return joined

    def _factors(self, items: Sequence[Any]) -> Iterator[_Factor]:
        """Each factor with the sign of multiplication before it. A call takes two items: the name and its arguments."""
        mark, sign, k = "", 1, 0
        while k < len(items):
            item, following = items[k], items[k + 1] if k + 1 < len(items) else None
            k += 1
            if isinstance(item, Token):
                if item.type == "SIGN":
                    sign = self._sign(item)
                else:
                    mark = str(item)
                continue
            if digits := _error_bar(item, following):
                self._note_error_bar(_head(item, "number"), digits)
            if (value := self._call(item, following)) is not None:
                k += 1
            else:
                value = self.evaluate(self._with_shared_label(item, items[k - 2] if k > 1 else None))
            yield _Factor(mark, value if sign > 0 else value.scaled(-1), item)
            mark, sign = "", 1

    def _note_error_bar(self, value: str, digits: str) -> None:
        """An entry of a table has no notes, so there it is refused if the factor would change it."""
        advice = "If the bracket is an error bar, leave it out."
        if self.in_cell and digits != "1":
            raise InputError(f"{value}({digits}) is ambiguous. {advice} For a product, write *.")
        self.note(TwoReadings(f"{value}({digits}) is read as a product. {advice}"))

    def _with_shared_label(self, node: Tree, previous: Any) -> Tree:
        """In |0⟩^A⟨0| the bra has the label of its ket."""
        bra, ket = _head(node, "dirac"), _head(previous, "dirac")
        if bra.startswith("⟨") and "⟩" not in bra and ket.endswith("⟩") and len(node.children) == 1:
            return Tree("scripted", [*node.children, *previous.children[1:2]])
        return node

    def _call(self, node: Tree, following: Any) -> Value | None:
        """W(q) or f(x, y), if that is how the symbol was defined."""
        base = _head(node, "symbol")
        if not (base and _is_group(following)):
            return None
        arguments, scripts = following.children[0].children, _scripts(node)
        is_weyl = base == "U" and len(arguments) == 2
        try:
            if not (is_weyl or symbols.reference_to(self, base, scripts + _scripts(following), len(arguments))):
                return None
            value, rest = symbols.symbol(self, base, scripts + _scripts(following), self._all(arguments))
            return self._apply(value, rest)
        except Spoiled:
            raise
        except InputError as error:
            raise Fault(offset(node), error) from None

    def _product(self, *items: Any) -> Value:
        items = _with_pauli_vectors(items)
        # A waiting label is for one operator, or for a ket and its bra. Among more, each cannot know its share.
        operators = [item for item in items if _head(item, "dirac") or _is_group(item)]
        with self.inside(target=self.frame.target if len(operators) <= 2 else ()):
            factors = self._with_matrix_elements(list(self._factors(items)))
        if _is_string_with_names(factors):
            return reduce(lambda left, right: self.algebra.multiply(left, right, True), (f.value for f in factors))
        result, after_divisor = factors[0].value, False
        for k, (mark, value, node) in enumerate(factors[1:], 1):
            if "/" in mark:
                self._refuse_number_with_index(node)
                divisor = self.fixed(value).constant("A divisor", Use.DIVISOR)
                result = self.algebra.multiply(result, Value.number(divisor.inverse()))
            elif mark == "⋆" or (mark == "*" and self._is_link(result, value, factors[k:])):
                result = operations.link(self, result, value)
            elif mark:
                operations.refuse_identity_as_unit(result, value)
                result = self.algebra.multiply(*self._alike(result, value))
            elif after_divisor and value.is_scalar and not value.is_one:
                raise InputError("a/bc is ambiguous. Write a/(bc) or (a/b)c.")
            else:
                self._refuse_misplaced_number(factors[k - 1].value, value, node, k + 1 < len(factors))
                result = self._beside(*self._alike(result, value), factors[: k + 1])
            after_divisor = "/" in mark
        return result

    def _beside(self, left: Value, right: Value, written: Sequence[_Factor]) -> Value:
        """(𝟙 + A)(𝟙 − B) is a matrix product, as AB is, if the text defines A and B and they are of one size."""
        are_alike = left.width == right.width and all(_is_bare(value, OPERATOR) for value in (left, right))
        are_whole = are_alike and left.width >= WIRES_OF_TWO_AGENTS
        is_implicit = self.setting.has_implicit_products and not are_whole
        if left.is_named or right.is_named or (left.is_string and right.is_string) or not are_alike:
            return self.algebra.beside(left, right, is_implicit)
        if is_implicit and left.width and not (left.is_string or right.is_string):
            self.note(Settled("Brackets side by side are read as a tensor product, since the text leaves ⊗ out."))
        if is_implicit or not (self._holds_a_name(written[-1:]) and self._holds_a_name(written[:-1])):
            return self.algebra.beside(left, right, is_implicit)
        if left.width < WIRES_OF_TWO_AGENTS:
            self.note("Brackets side by side are read as a matrix product. Write ⊗ for a tensor product.")
        return self.algebra.multiply(left, right)

    def _holds_a_name(self, factors: Sequence[_Factor]) -> bool:
        """Of an operator that the text defines."""
        names = (str(node.children[0]) for factor in factors for node in factor.node.find_data("symbol"))
        letters = (name for name in names if re.fullmatch("[A-HJ-WΓ-Ωρ]", name))
        return any(any(self.scope.candidates("", letter, self.frame.position)) for letter in letters)

    def _is_link(self, left: Value, right: Value, rest: Sequence[_Factor]) -> bool:
        is_link = operations.is_link(self, *self._alike(left, right))
        if is_link and len(rest) > 1 and not rest[1].mark and set(rest[1].value.wires) & set(right.wires):
            raise InputError("Put brackets round the factors of this link product.")
        return is_link

    def _alike(self, left: Value, right: Value) -> tuple[Value, Value]:
        """A named process in strings such as IZZI stands on the usual wires when it meets a label."""
        if left.is_named or right.is_named or left.home or right.home:
            left, right = alike(self, [left, right])
        if left.wires and _is_named_process(right):
            return left, on_default_wires(self, right)
        if right.wires and _is_named_process(left):
            return on_default_wires(self, left), right
        return left, right

    def _refuse_misplaced_number(self, before: Value, value: Value, node: Tree, is_followed: bool) -> None:
        if before.is_scalar or not value.is_scalar:
            return
        if _head(node, "symbol") and is_followed and any(word.monomial for word in value.terms):
            raise Fault(offset(node), f"This letter stands between two operators. {symbols.NOT_AN_OPERATOR}")
        if before.is_named and _is_group(node):
            raise Fault(offset(node), "This looks like an argument, but the name was defined without one.")
