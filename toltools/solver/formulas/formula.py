"""A parsed formula: a list of operations, each after its arguments."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_count

if TYPE_CHECKING:
    from toltools.solver.formulas.loop import Loop

MAX_LENGTH = 200_000  #: characters

CHOICES = ("min", "max")  #: the functions that follow one of their terms at a time

#: The allowed functions, with their fewest and most arguments.
FUNCTIONS = {
    **dict.fromkeys(["sqrt", "abs", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan"], (1, 1)),
    "atan2": (2, 2),
    **dict.fromkeys(["hypot", "min", "max"], (2, 100)),
}


@dataclass(frozen=True)
class Node:
    """One operation. `op` is number, degrees, pi, member, sum, mul, div, pow, or a function's name.

    A mechanism is the operation `solve`. Its first argument is a node `loop`, and the others are its sizes.
    """

    op: str
    args: tuple[int, ...]  #: places of earlier nodes
    span: tuple[int, int]
    varies: bool
    depth: int
    name: str = ""
    value: Fraction = Fraction(0)
    signs: tuple[int, ...] = ()
    loop: "Loop | None" = None


@dataclass(frozen=True, eq=False)
class Formula:
    """A parsed formula. Each node follows its arguments, and the last one is the whole."""

    text: str
    closing: str
    nodes: tuple[Node, ...]

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The members, in order of appearance."""
        return tuple(dict.fromkeys(node.name for node in self.nodes if node.op == "member"))

    @cached_property
    def loops(self) -> tuple["Loop", ...]:
        """The mechanisms in it."""
        return tuple(node.loop for node in self.nodes if node.loop)

    @property
    def whole_loop(self) -> "Loop | None":
        """The mechanism, if the formula is nothing else."""
        return self.loops[0] if self.nodes[-1].op == "solve" else None

    @cached_property
    def counting(self) -> frozenset[str]:
        """The members on which the value depends. A mechanism may have others, in a later loop."""
        idle = {node for loop in self.loops for node in loop.mentions if node.name not in loop.counting}
        return frozenset(node.name for node in self.nodes if node.op == "member" and node not in idle)

    @cached_property
    def size(self) -> int:
        """How many names, numbers and operations it has, with those of its loops."""
        return len(self.nodes) + sum(len(part.nodes) for loop in self.loops for part in loop.parts)

    @cached_property
    def linear(self) -> bool:
        """Whether members are only added, and multiplied or divided by constants."""

        def straight(node: Node) -> bool:
            varying = [self.nodes[i].varies for i in node.args]
            if node.op == "mul":
                return not all(varying)
            if node.op == "div":
                return not varying[1]
            return node.op == "sum" or not any(varying)

        return all(map(straight, self.nodes))

    @cached_property
    def chooses(self) -> bool:
        """Whether it holds a `min` or a `max`."""
        return any(node.op in CHOICES for node in self.nodes)

    @property
    def body(self) -> str:
        """The text without the closing member's name."""
        return self.source(self.nodes[-1])

    def shape(self, node: Node) -> tuple[object, ...]:
        """What a part computes. It is equal for parts that differ only in blanks and spare brackets."""
        if loop := node.loop:
            return loop.system, loop.result.shape(loop.result.nodes[-1])
        return node.op, node.name, node.value, node.signs, *(self.shape(self.nodes[i]) for i in node.args)

    def with_parts(self, parts: Mapping[Node, str]) -> str:
        """The text with other text in place of some parts, none of which holds another.

        A loop has one node for each of its sizes, which stands for every mention in its equations.
        """
        for loop in self.loops:
            texts = {node.name: parts[node] for node in loop.mentions if node in parts}
            parts = {**parts, **{node: texts[node.name] for node in loop.mentions if node.name in texts}}
        pieces, done, length = [], 0, len(self.text)
        for node in sorted(parts, key=lambda part: part.span):
            start, end = node.span
            pieces += [self.text[done:start], parts[node]]
            done, length = end, length + len(parts[node]) - (end - start)
            require_short_enough(length)
        return "".join(pieces) + self.text[done:]

    def source(self, node: Node) -> str:
        """The text of one part."""
        return self.text[node.span[0] : node.span[1]].strip()

    def below(self, node: Node) -> list[Node]:
        """A part and everything inside it."""
        found = [node]
        for part in found:
            found += [self.nodes[i] for i in part.args]
        return found

    def members_in(self, node: Node) -> list[str]:
        """The members inside one part, in order of appearance."""
        inside = {part.name for part in self.below(node)}
        return [name for name in self.names if name in inside]


def require_short_enough(length: int) -> None:
    if length > MAX_LENGTH:
        raise ToleranceError(
            tr("The formula is too long: the limit is {limit} characters.", limit=format_count(MAX_LENGTH))
        )
