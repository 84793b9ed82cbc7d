"""Builds the chains of a file at 20 °C: from formulas, or out of its assembly, its plan or its mechanism."""

from collections.abc import Mapping

from toltools.exchange.chains.chain_spec import ChainSpec, FileSpec, MemberSpec, by_symbol
from toltools.exchange.chains.outcomes import Outcome
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import ToleranceError, listed, located
from toltools.solver.base.language import tr
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Dimension
from toltools.solver.formulas.parser import parse
from toltools.solver.mechanism import Mechanism
from toltools.solver.process_plan import ProcessPlan


class Builder:
    """Holds the `sizes` that the chains share. A sought one is replaced there once it is found.

    Attributes:
        chains: What the file says of each chain, by the name of its closing member.
        uses: Each chain → the members and the other chains that it needs.
    """

    def __init__(self, spec: FileSpec) -> None:
        self.spec, self.shared = spec, by_symbol([*spec.placed(), *spec.shared])
        self.sizes = {name: member.dimension() for name, member in self.shared.items()}
        self.chains: dict[str, ChainSpec] = {}
        self.uses: dict[str, list[str]] = {}
        self._built: Assembly | ProcessPlan | None = None
        self.holder()  # its faults are the file's, and no single chain's
        for chain in spec.chains:
            with located(tr("Chain {name}", name=chain.name) if chain.name and chain.is_found else ""):
                name, uses = self._outline(chain)
            if name in self.chains or (name in self.shared and len(spec.chains) > 1):
                raise ToleranceError(
                    tr("{name} names two things. Give each chain and shared member its own name.", name=name)
                )
            self.chains[name], self.uses[name] = chain, uses
        used = {name for uses in self.uses.values() for name in uses}
        if unused := [name for name in by_symbol(spec.shared) if name not in used]:
            raise ToleranceError(
                tr("No chain uses {unused}. Put it into a formula, or leave it out.", unused=listed(unused))
            )
        if spec.mechanism and not any(map(self._is_of_mechanism, spec.chains)):
            unknown = listed(spec.mechanism.unknown, "or")
            if not unknown:
                raise ToleranceError(tr("No chain uses an unknown of the mechanism. Put one into closing."))
            raise ToleranceError(
                tr("No chain uses an unknown of the mechanism. Put {unknown} into closing.", unknown=unknown)
            )

    def holder(self) -> Assembly | ProcessPlan | None:
        """The assembly or the plan, with the sizes as they now are."""
        if self._built is None and self.spec.assembly:
            with located("[assembly]"):
                self._built = self.spec.assembly.assembly(self.sizes)
        if self._built is None and self.spec.plan:
            with located("[plan]"):
                self._built = self.spec.plan.plan(self.sizes, self.spec.chains)
        return self._built

    def settle(self, name: str, size: Dimension) -> None:
        """Give a shared member the size that was found for it."""
        self.sizes[name], self._built = size, None

    def _outline(self, chain: ChainSpec) -> tuple[str, list[str]]:
        """The chain's name, and the names that it uses."""
        if chain.is_found:
            found = self._found(chain)
            return found.name, list(found.members)
        formula = parse(chain.full_formula())
        name = chain.name or formula.closing
        if not (self.spec.mechanism and self._is_of_mechanism(chain)):
            return name or "AU", list(formula.names)
        if not name and len(formula.nodes) == 1:
            name = formula.names[0]
        names = dict.fromkeys([*self.spec.mechanism.size_names(), *formula.names])
        return name or "AU", [used for used in names if used not in self.spec.mechanism.unknown]

    def _is_of_mechanism(self, chain: ChainSpec) -> bool:
        if chain.is_found or not self.spec.mechanism:
            return False
        return any(name in self.spec.mechanism.unknown for name in parse(chain.full_formula()).names)

    def _found(self, chain: ChainSpec) -> Chain:
        holder = self.holder()
        if isinstance(holder, ProcessPlan) and chain.stock is not None:
            stock = holder.stock(chain.stock)
            return stock.rename({stock.name: chain.name}) if chain.name else stock
        assert holder is not None and chain.between
        return holder.chain(*chain.between, chain.name or None)

    def build(self, name: str, done: Mapping[str, Outcome]) -> tuple[Chain, dict[str, MemberSpec]]:
        """One chain with its own members, the shared ones and the chains that feed it; and how each was typed."""
        spec = self.chains[name]
        specs = {**self.shared, **by_symbol(spec.members)}
        for feeder in self.feeders(name):
            specs = {**done[feeder].specs, **specs}
        if spec.is_found:
            chain = self._found(spec)
        elif self._is_of_mechanism(spec):
            chain = self._of_mechanism(spec, self._members(name, done))
        else:
            chain = Chain(spec.full_formula(), **self._members(name, done))
        return chain, {symbol: typed for symbol, typed in specs.items() if symbol in chain.members}

    def feeders(self, name: str) -> list[str]:
        """The other chains that stand in a chain's formula."""
        own = by_symbol(self.chains[name].members)
        return [used for used in self.uses[name] if used in self.chains and used not in own]

    def _members(self, name: str, done: Mapping[str, Outcome]) -> dict[str, Dimension | Chain]:
        spec, feeders = self.chains[name], self.feeders(name)
        members: dict[str, Dimension | Chain] = {
            symbol: member.dimension() for symbol, member in by_symbol(spec.members).items()
        }
        for used in self.uses[name]:
            if used in feeders:
                members[used] = done[used].cold if spec.link == "formula" else done[used].as_result()
            elif used in self.sizes:
                members.setdefault(used, self.sizes[used])
        inner = [member.members for member in members.values() if isinstance(member, Chain)]
        for symbol, size in self.sizes.items():
            # A file shares its top members on purpose. Naming them beside the linked chains confirms that.
            if sum(linked.get(symbol) == size for linked in inner) > 1:
                members.setdefault(symbol, size)
        return members

    def _of_mechanism(self, spec: ChainSpec, members: Mapping[str, Dimension | Chain]) -> Chain:
        typed = self.spec.mechanism
        assert typed
        inside = {*typed.size_names(), *typed.unknown}
        sizes = {name: size for name, size in members.items() if name in inside}
        further = {name: size for name, size in members.items() if name not in inside}
        if reserved := [name for name in sizes if name in ("equations", "unknown", "self")]:
            raise ToleranceError(
                tr("A size of a mechanism cannot be called {reserved}. Rename it.", reserved=reserved[0])
            )
        return Mechanism(typed.equations, typed.unknown, **sizes).chain(spec.full_formula(), **further)
