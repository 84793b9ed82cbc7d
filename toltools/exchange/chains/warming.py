"""The temperatures and the materials of a chain file, applied to one chain."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from toltools.exchange.chains.chain_spec import FileSpec, MemberSpec, symbol_of
from toltools.solver.base.errors import ToleranceError, listed, located, quoted, require_choice
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis.temperature import REFERENCE
from toltools.solver.methods.finding.faces import part_of
from toltools.solver.reading.temperatures import RANGE, read_temperature

State = dict[str | tuple[str, ...], Any]  #: some members → their temperature
Ends = tuple[Dimension, Dimension]

_SCALE = re.compile(r"(?i)[°º]?\s*[CFK℃℉]$")


@dataclass(frozen=True)
class Conditions:
    """The arguments of `Chain.at_temperature`, or of `over_temperatures` if there is an `end`."""

    start: State
    end: State | None
    expansion: dict[str, Any]


class Climate:
    """Finds each member's temperature and coefficient: its own, its name's, its part's, or else the file's."""

    def __init__(self, spec: FileSpec, only: object = None) -> None:
        """`only` is a temperature that replaces all those of the file."""
        self.spec, self.only = spec, only
        self.parts: dict[str, str] = {}
        if spec.assembly:
            self.parts = {symbol_of(name): part_of(ends[0]) for name, ends in spec.assembly.faces.items()}
        tables = [("expansion", spec.expansion), ("temperature", spec.temperature), ("temperature", only)]
        for key, table in (*tables, *(("temperature", chain.temperature) for chain in spec.chains)):
            if isinstance(table, Mapping):
                with located(key):
                    require_names(table, spec, self.parts.values())

    def conditions(self, chain: Chain, specs: Mapping[str, MemberSpec], own: object) -> Conditions | None:
        """The conditions of a chain, whose `own` temperature replaces the file's. None if it has none."""
        setting = _by_symbol(
            next((t for t in (self.only, own, self.spec.temperature) if t is not None), None)
        )
        groups: dict[object, tuple[Ends, list[str]]] = {}
        for name, size in chain.members.items():
            if isinstance(size, Result):  # another chain's result has its temperature already
                continue
            key, degrees = self._look_up(setting, name)
            if self.only is None and "temperature" in specs[name].extras:
                key, degrees = name, specs[name].extras["temperature"]
            if degrees is not None:
                both = ends_of(degrees)
                # An uncertain temperature moves the members under one key together, and no others.
                groups.setdefault(key if both[0].tolerance else both, (both, []))[1].append(name)
        if not groups:
            return None
        ends = {tuple(names): both for both, names in groups.values()}
        warm = [name for names, both in ends.items() if not all(map(_is_reference, both)) for name in names]
        start: State = {names: both[0] for names, both in ends.items()}
        end: State = {names: both[1] for names, both in ends.items()}
        return Conditions(start, None if start == end else end, self._coefficients(chain, specs, warm))

    def _look_up(self, setting: object, name: str) -> tuple[str, object]:
        """A member's value in a setting, and the key under which it stands."""
        if not isinstance(setting, Mapping):
            return "", setting
        key = name if name in setting or name not in self.parts else symbol_of(self.parts[name])
        return key, setting.get(key)

    def _coefficients(self, chain: Chain, specs: Mapping[str, MemberSpec], warm: list[str]) -> dict[str, Any]:
        setting = _by_symbol(self.spec.expansion)
        found = {
            name: specs[name].extras.get("material") or self._look_up(setting, name)[1]
            for name in warm
            if chain.members[name].unit == MM and chain.members[name].expansion is None
        }
        lacking = [name for name, given in found.items() if given is None and chain.members[name].nominal]
        if lacking:
            raise ToleranceError(
                tr(
                    'No coefficient of expansion is given for {members}. Give each an expansion, such as "steel" or '
                    "11.7: a key in TOML, or a column in a table. For a size that does not change, give 0.",
                    members=listed(Verbatim(specs[name].name) for name in lacking),
                )
            )
        return {name: given for name, given in found.items() if given is not None}


def _by_symbol(setting: object) -> object:
    if isinstance(setting, Mapping):
        return {symbol_of(str(key)): value for key, value in setting.items()}
    return setting


def require_names(table: Mapping[str, Any], spec: FileSpec, more: Collection[str] = ()) -> None:
    """Refuse a key that names no member of the file, and none of `more`."""
    known = dict.fromkeys([*map(symbol_of, more), *(member.symbol for member in spec.members())])
    for key in table:
        if symbol_of(str(key)) not in known:
            require_choice(tr("name"), key, known)


def ends_of(typed: object) -> Ends:
    """Both ends of a range such as [-40, 80] or "-40..80". One temperature is both of its ends."""
    if isinstance(typed, str) and re.match(r"\s*\(", typed):
        raise ToleranceError(
            tr(
                "The temperature {typed} is in brackets, which could mean a minus. Write it with its sign.",
                typed=quoted(typed),
            )
        )
    ends = [typed, typed]
    if isinstance(typed, list | tuple):
        ends = list(typed)
    elif isinstance(typed, str) and (match := RANGE.fullmatch(typed.strip())):
        scale = _SCALE.search(match[2])
        ends = [f"{match[1]} {scale[0]}" if scale and not _SCALE.search(match[1]) else match[1], match[2]]
    if len(ends) != 2:
        raise ToleranceError(
            tr("A range of temperatures has two ends, as in [-40, 80], not {typed}.", typed=quoted(typed))
        )
    try:
        return read_temperature(ends[0]), read_temperature(ends[1])
    except ToleranceError as error:
        if isinstance(typed, str) and re.search(r"\d\s*[-–]\s*[-+]?\d", typed):
            advice = tr('A range has two dots, as in "-40..80".')
            raise ToleranceError(f"{error} {advice}") from None
        raise


def _is_reference(degrees: Dimension) -> bool:
    return degrees.nominal == REFERENCE and not degrees.tolerance
