"""What each rule of the grammar means."""

import re
from fractions import Fraction
from functools import reduce
from typing import Any

from lark import Token, Tree

from .....core import limits
from .....core.errors import InputError
from .....symbolic.numbers.algebraic import I, number
from ..errors import Fault, Spoiled, Use
from ..names import indices, symbols
from ..syntax.grammar import offset
from ..syntax.lexer import script_text
from ..syntax.statements import compact
from ..values import gates
from ..values.words import KET, Value
from ..wires.labels import Wire
from ..wires.unlabelled_factors import alike
from . import cases, dirac, functions, operations
from .context import Bound, Context
from .products import Products

_WORDS = ("id", "im", "eye")
_NAMES_WIRES = re.compile(r"[A-Z]\s*[_^]|^.[{\s]*[PF]")


class Evaluator(Products):
    """The method ``_rule`` evaluates the grammar's rule of that name."""

    def evaluate(self, node: Tree) -> Value:
        try:
            self.algebra.spend(1 / 8)
            return getattr(self, f"_{node.data}")(*node.children)
        except ZeroDivisionError:
            raise Fault(offset(node), "This divides by zero.") from None
        except Spoiled:
            raise
        except InputError as error:
            raise Fault(offset(node), error) from None

    def _formula(self, value: Tree, _: Token, modulus: Tree) -> Value:
        dividend, divisor = (self.fixed(each).integer("A term of mod") for each in self._all([value, modulus]))
        return Value.number(dividend % divisor)

    def _either(self, *nodes: Tree) -> Value:
        return Value.number(max(map(operations.bit, self._all(nodes))))

    def _both(self, *nodes: Tree) -> Value:
        return Value.number(min(map(operations.bit, self._all(nodes))))

    def _parity(self, *nodes: Tree) -> Value:
        return operations.parity(self, self._all(nodes))

    def _negation(self, node: Tree) -> Value:
        return Value.number(1 - operations.bit(self.evaluate(node)))

    def _sum(self, *items: Any) -> Value:
        summands, sign = [], 1
        for item in items:
            if isinstance(item, Token) and item.type == "SIGN":
                sign *= self._sign(item)
                continue
            value = self._conjugates(summands) if isinstance(item, Token) else self.evaluate(item)
            summands.append(value if sign > 0 else value.scaled(-1))
            sign = 1
        numbers = [value for value in summands if value.is_scalar]
        if len(numbers) < len(summands) and any("ρ" in word.monomial for value in numbers for word in value.terms):
            raise InputError(f"ρ is added to an operator. {symbols.NOT_AN_OPERATOR}")
        return summands[0] if len(summands) == 1 else self.algebra.add(alike(self, summands))

    def _conjugates(self, summands: list[Value]) -> Value:
        """h.c. is the adjoint of the terms before it that are not Hermitian."""
        adjoints = [self.algebra.adjoint(value) for value in summands]
        pairs = zip(summands, adjoints, strict=True)
        lacking = [adjoint for value, adjoint in pairs if not self.algebra.add([value, adjoint.scaled(-1)]).is_zero]
        if 0 < len(lacking) < len(summands):
            self.note("h.c. is read as the adjoint of the terms that are not Hermitian. Add brackets to choose others.")
        if not lacking and len(summands) > 1:
            raise InputError("Every term before h.c. is Hermitian, so it is not clear which it repeats. Add brackets.")
        return self.algebra.add(lacking or adjoints)

    def _scripted(self, atom: Tree, *tokens: Token) -> Value:
        scripts = [str(token) for token in tokens]
        if atom.data == "symbol":
            return self._word(str(atom.children[0]), scripts)
        if atom.data == "number" and self._ends_in_an_index(str(atom.children[0])):
            return self.algebra.multiply(self._number(str(atom.children[0])[:-1]), self._word("j", scripts))
        if not scripts:
            return self.evaluate(atom)
        if not self._has_label(atom, scripts[0]):
            return self._apply(self.evaluate(atom), scripts)
        label = self.label(script_text(scripts[0]))
        with self.inside(target=label.wires, cut=label.cut):
            value = self.evaluate(atom)
        # An inner product has used its label up, and so have kets that were placed one by one.
        if atom.data == "dirac" and (
            value.is_scalar or _labels_the_last_ket(str(atom.children[0]), value, label.wires)
        ):
            return self._apply(value, scripts[1:])
        if value.is_scalar and not value.is_one:
            return self._apply(value, scripts)
        return self._apply(operations.labelled(self, value, label), scripts[1:])

    def _has_label(self, atom: Tree, script: str) -> bool:
        """The label is read before its factor, which may need to know its wires."""
        if atom.data == "dirac":
            is_dyad = len({piece.is_ket for piece in dirac.pieces(str(atom.children[0]))}) > 1
            # On a dyad, one digit as a superscript could be a power, and T is the transpose.
            return operations.is_label(self, script, not (is_dyad and re.fullmatch(r"\^[\dT]", compact(script))))
        may_be_power = script[0] == "^" and re.fullmatch("[a-zα-ω]+", compact(script[1:]))
        return operations.is_label(self, script) and not may_be_power

    def _word(self, word: str, scripts: list[str]) -> Value:
        """Letters side by side are a product where each is an index, and in LaTeX."""
        if len(word) > 1 and word.islower() and word not in _WORDS:
            known = {name[0] for name in self.frame.bound}
            if re.fullmatch("[ixyz]{3,}", word) and not known & set(word):
                return self._apply(gates.paulis(word.upper()), scripts)
            if set(word) - {"i"} <= known or (self.frame.is_latex and len(word) == 2):
                letters = [*(self._word(letter, []) for letter in word[:-1]), self._word(word[-1], scripts)]
                return reduce(self.algebra.multiply, letters)
        is_power = len(scripts) == 1 and scripts[0][0] != "_" and word not in self.frame.bound
        if is_power and (word == "e" or (word == "E" and self._is_eulers_number(scripts[0]))):
            with self.inside(is_angle=True):
                return functions.exponential(self, self.read(script_text(scripts[0])))
        # A name may stand for a formula that needs to know its wires, such as one with |𝟙⟩⟩.
        labels = [script for script in scripts if _NAMES_WIRES.search(script) and "T" not in script]
        if len(word) == 1 and word not in "IXYZ𝟙dD" and labels and (label := _try_label(self, labels[0])):
            with self.inside(target=label):
                return self._apply(*symbols.symbol(self, word, scripts))
        return self._apply(*symbols.symbol(self, word, scripts))

    def _is_eulers_number(self, script: str) -> bool:
        """Mathematica's E, unless the script is a label, or a whole power of an E that the text defines."""
        is_own = script_text(script).isdecimal() and "E" in self.scope.bases("")
        return not (is_own or operations.is_label(self, script))

    def _indexed(self, sign: Token, *rest: Any) -> Value:
        scripts, body = rest[:-1], rest[-1]
        choices, modulus = indices.assignments(self, [str(script) for script in scripts], body)
        is_chain = sign == "⨂" and body.data == "tensor" and len(choices) > 1
        if is_chain and self._is_outside(body.children[-1], choices[0]):
            *inner, last = body.children
            repeated = Tree("indexed", [sign, *scripts, Tree("tensor", inner) if len(inner) > 1 else inner[0]])
            return self._tensor(repeated, last)
        terms = []
        for choice in choices:
            with self.inside(bound={**self.frame.bound, **choice}, modulus=modulus):
                terms.append(self.evaluate(body) if sign == "∑" else self._all([body])[0])
        if not terms:
            return Value.number(int(sign in "∏⨂"))
        if sign == "∑":
            return self.algebra.add(terms)
        if sign == "⨁":
            return operations.parity(self, terms)
        return operations.tensor_product(self, terms) if sign == "⨂" else reduce(self.algebra.multiply, terms)

    def _is_outside(self, factor: Any, choice: dict[str, Bound]) -> bool:
        """A labelled factor without the index cannot be repeated, so ⨂ ends before it."""
        with self.inside(bound=choice):
            if any(map(self.mentions_index, factor.scan_values(lambda _: True))):
                return False
        return bool(self._all([factor])[0].wires)

    def _replaced(self, script: Token, node: Tree) -> Value:
        if not re.match(r"_[{\s]*[A-Z]", script):
            raise InputError(f"{script[0]!r} is not understood here.")
        return operations.replaced(self, self._all([node])[0], script)

    def _group(self, first: Tree, *others: Tree) -> Value:
        if others:
            raise Fault(offset(others[0]), "A list cannot stand here. Write decimals with a point.")
        return self.evaluate(first)

    def _braced(self, node: Tree) -> Value:
        return self.evaluate(node)

    def _choi(self, node: Tree) -> Value:
        inner = self._all([node])[0]
        if inner.is_scalar and not (inner.is_one and len(self.frame.target) != 1):
            inner = dirac.basis_ket(self, inner.integer("A ket's index"))
        elif inner.is_one:
            inner = gates.identity(0)
        ket = inner if inner.shape == KET else dirac.vectorised(self, inner)
        self.note("[[V]] is read as |V⟩⟩⟨⟨V|. For plain brackets, write [( and )].")
        return symbols.projector(self, ket)

    def _number(self, text: str) -> Value:
        if self._ends_in_an_index(text):
            return self.algebra.multiply(self._number(text[:-1]), self._word("j", []))
        digits = text.rstrip("imj")
        value = number(functions.decimal(digits) + self.nudges.get(digits, 0))
        return Value.number(value if digits == text else value * I)

    def _symbol(self, text: Token) -> Value:
        return self._word(str(text), [])

    def _pauli(self, text: Token) -> Value:
        return gates.paulis(text[-1].upper())

    def _dirac(self, text: Token) -> Value:
        return dirac.run_of_kets(self, text)

    def _cases(self, text: Token) -> Value:
        return cases.applying(self, text)

    def _radical(self, node: Tree) -> Value:
        self._refuse_number_with_index(node)
        return functions.power(self.algebra, self.fixed(self.evaluate(node)), Fraction(1, 2))

    def _matrix(self, *rows: Any) -> Value:
        return functions.matrix([self._all(row.children) for row in rows])

    def _function(self, given: Token, *rest: Any) -> Value:
        name, scripts, node = given.lower(), [str(script) for script in rest[:-1]], rest[-1]
        if name == "dim":
            text = "".join(node.scan_values(lambda _: True))
            return symbols.dimension_of(self, text)
        with self.inside(is_angle=self.frame.is_angle or name in ("cos", "sin", "tan", "exp")):
            arguments = self._all(node.children if node.data == "group" else [node])
        if name == "root" and len(arguments) != 2:
            raise InputError("root takes a polynomial and an index.")
        if name not in ("root", "kron", "diag") and len(arguments) != 1:
            raise InputError(f"{name} takes one argument.")
        if name == "tr":
            return operations.trace(self, arguments[0], scripts)
        value = self._named_function(given, arguments)
        for script in scripts:
            if script[0] == "_" or self.read(script_text(script)).constant("An exponent", Use.EXPONENT).sign() < 0:
                raise InputError("A negative power of a function is ambiguous.")
        return self._apply(value, scripts)

    def _named_function(self, given: str, arguments: list[Value]) -> Value:
        name, first = given.lower(), arguments[0]
        if name == "root":
            return functions.polynomial_root(self.algebra, first, arguments[1], int(given == "Root"))
        if name in ("cos", "sin", "tan"):
            cosine, sine = functions.cosine_and_sine(self, first)
            if name == "tan":
                return Value.number(sine / cosine)
            return Value.number(cosine if name == "cos" else sine)
        if name in ("sgn", "sign", "abs"):
            return functions.sign_or_modulus(name, first)
        if name == "diag":
            limits.EXACT_DIMENSION.check(len(arguments))
            return functions.from_entries({(k, k): entry for k, entry in enumerate(arguments)}, len(arguments))
        if name == "kron":
            return operations.tensor_product(self, arguments)
        if name == "exp":
            return functions.exponential(self, first)
        if name != "sqrt":
            raise InputError(f"{given[:40]!r} is not understood here.")
        return functions.power(self.algebra, self.fixed(first), Fraction(1, 2))


def _labels_the_last_ket(run: str, value: Value, wires: tuple[Wire, ...]) -> bool:
    """In |w⟩|0⟩^C the named ket brings wires of its own."""
    pieces = dirac.pieces(run)
    is_one_kind = len(pieces) > 1 and len({piece.is_ket for piece in pieces}) == 1
    return is_one_kind and not value.width and set(wires) < set(value.wires)


def _try_label(context: Context, script: str) -> tuple[Wire, ...]:
    try:
        # The F of S_F may be a part of the name. If it is a wire, it is named again when the label is applied.
        with context.tentatively(keep=script_text(script) != "F"):
            return context.label(script_text(script)).wires
    except InputError:
        return ()
