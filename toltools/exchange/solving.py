"""Solves the chains of a file, each after those that feed it."""

from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from os import PathLike
from pathlib import Path

from toltools.exchange.chains import chain_files
from toltools.exchange.chains.building import Builder
from toltools.exchange.chains.chain_spec import FileSpec, MemberSpec, by_symbol
from toltools.exchange.chains.methods import Method, method_named
from toltools.exchange.chains.outcomes import Outcome, Solution
from toltools.exchange.chains.warming import Climate, Conditions, require_names
from toltools.solver.assembly import Assembly
from toltools.solver.base.arguments import is_series, items_of, require_type
from toltools.solver.base.errors import ToleranceError, listed, located
from toltools.solver.base.language import Phrase, tr
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Unknown
from toltools.solver.methods.analysis.between import Factors
from toltools.solver.process_plan import ProcessPlan
from toltools.solver.reading.requirement import Required, read_limits

_COLD = Phrase(
    "No temperature is given, so the coefficients of expansion are not used, and the result holds "
    "at 20 °C. Give one, such as 80, in the file, in the form or with --temperature."
)


def solve(
    path: str | PathLike[str],
    method: str | None = None,
    required: Required | None = None,
    temperature: float | str | tuple[float | str, float | str] | None = None,
    m: Factors | None = None,
) -> Solution:
    """Solve a chain from a file, as `toltools solve` does.

    Args:
        path: A chain file (.toml), or a stack-up table (.csv, .xlsx or .md).
        method: "worst-case", "exact-range", "rss", "six-sigma", "monte-carlo", "bender" or "mean-shift", in
            place of the file's.
        required: Limits such as "0.1..0.3", in place of those that the file gives its last chain.
        temperature: A temperature in °C, or a range such as "-40..80", in place of all those in the file.
        m: For "mean-shift", the share of a tolerance that drift may take, in place of the file's.

    Returns:
        The solution, with `.closing`, `.met`, and each chain's outcome in `.chains`.

    Raises:
        ToleranceError: If the file is missing or cannot be read, or a chain in it cannot be solved.

    Example:
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     stack = Path(folder, "stack.csv")
        ...     _ = stack.write_text("name,size,direction\\npocket,50 +0.2,+\\nblock,49.5 -0.1,-\\n")
        ...     solve(stack).closing
        AU = 0.5 +0.3/0
    """
    require_type(tr("The path"), path, (str, PathLike), 'solve("stack.csv")')
    spec = chain_files.load(Path(path))
    if method is not None and str(method):
        spec.method = method_named(method)
    if m is not None:
        if method_named(spec.method) != "mean-shift":
            raise ToleranceError(
                tr('m belongs to the method "mean-shift". Choose that method, or leave m out.')
            )
        spec.m = m
    with located(Path(path).name):
        return solve_spec(spec, None if isinstance(required, str) and not required else required, temperature)


def solve_spec(spec: FileSpec, required: Required | None = None, temperature: object = None) -> Solution:
    """Solve what a file says. `required` is that of its last chain, and `temperature` that of all members."""
    method = Method(method_named(spec.method), spec.m)
    builder, climate = Builder(spec), Climate(spec, temperature)
    if isinstance(spec.m, Mapping):
        with located("m"):  # an uncertain temperature adds a member that the file does not list
            uncertain = [str(key) for key in spec.m if str(key).partition("_")[0] == "dT"]
            require_names(spec.m, spec, [*builder.chains, *uncertain])
    names = list(builder.chains)
    wanted: dict[str, Required | None] = {name: builder.chains[name].required or None for name in names}
    if required is not None:
        wanted[names[-1]] = items_of(required) if is_series(required) else required
    done: dict[str, Outcome] = {}
    for name in _in_order(builder, wanted):
        typed = builder.chains[name]
        with located(tr("Chain {name}", name=name) if len(names) > 1 else ""):
            chain, specs = builder.build(name, done)
            conditions = climate.conditions(chain, specs, typed.temperature)
            outcome = _solve_chain(chain, method, wanted[name], specs, conditions)
        done[name] = replace(outcome, between=typed.between, stock=typed.stock)
        if outcome.sought and outcome.sought.name not in by_symbol(typed.members):
            builder.settle(outcome.sought.name, outcome.cold.members[outcome.sought.name])
    holder = builder.holder()
    return Solution(
        spec.title,
        {name: done[name] for name in names},
        (*spec.notes, *_on_cold_chains(spec, done), *_on_warm_plan(spec, done)),
        assembly=holder if isinstance(holder, Assembly) else None,
        shapes=spec.assembly.shapes if spec.assembly else {},
        plan=holder if isinstance(holder, ProcessPlan) else None,
    )


def _on_cold_chains(spec: FileSpec, done: Mapping[str, Outcome]) -> list[str]:
    """A note if chains stay at 20 °C in a file that speaks of temperature."""
    cold = [name for name, outcome in done.items() if not outcome.conditions]
    if cold and (len(cold) < len(done) or spec.temperature is not None):
        return [tr("These chains are given no temperature, and hold at 20 °C: {cold}.", cold=listed(cold))]
    has_coefficients = spec.expansion is not None or any("expansion" in m.extras for m in spec.members())
    return [str(_COLD)] if cold and has_coefficients else []


def _on_warm_plan(spec: FileSpec, done: Mapping[str, Outcome]) -> list[str]:
    """A note if the chains of a process plan have another temperature than the sizes of its drawing."""
    warm = [name for name, outcome in done.items() if outcome.conditions]
    if not (spec.plan and warm):
        return []
    return [
        tr(
            "A drawing's sizes and the table of the whole plan hold at 20 °C, but these chains are held "
            "against their requirements at the given temperature: {warm}.",
            warm=listed(warm),
        )
    ]


def _in_order(builder: Builder, wanted: Mapping[str, Required | None]) -> list[str]:
    """The chains, each after those that feed it, and after those that seek its shared members."""
    feeders = {name: builder.feeders(name) for name in builder.chains}
    users = {
        sought: [name for name, uses in builder.uses.items() if sought in uses]
        for sought, size in builder.sizes.items()
        if isinstance(size, Unknown)
    }
    if idle := [sought for sought, names in users.items() if not names]:
        raise ToleranceError(
            tr("{name} is sought, but it is in no chain. Give its size, or add a requirement.", name=idle[0])
        )
    while users:
        sought, seeker = _next_seeker(users, wanted)
        for name in users.pop(sought):
            if name != seeker:
                feeders[name].append(seeker)
    try:
        return list(TopologicalSorter(feeders).static_order())
    except CycleError as error:
        raise ToleranceError(
            tr("The chains feed each other in a circle: {names}.", names=" → ".join(error.args[1]))
        ) from None


def _next_seeker(users: Mapping[str, list[str]], wanted: Mapping[str, Required | None]) -> tuple[str, str]:
    """A shared member, and the chain that seeks it: the first with both limits and no other member to wait for."""
    for name, required in wanted.items():
        unknown = [sought for sought, names in users.items() if name in names]
        if len(unknown) == 1 and _has_both_limits(required):
            return unknown[0], name
    sought, names = next(iter(users.items()))  # there is none, and solving this chain will say why
    return sought, min(names, key=lambda name: wanted[name] is None)


def _has_both_limits(required: Required | None) -> bool:
    try:
        return required is not None and len(read_limits(required).finite()) == 2
    except ToleranceError:  # it is refused when its chain is solved
        return False


def _solve_chain(
    cold: Chain,
    method: Method,
    required: Required | None,
    specs: Mapping[str, MemberSpec],
    conditions: Conditions | None,
) -> Outcome:
    sought = None
    if cold.model.unknown:
        if conditions and conditions.end:
            sought = method.seek_over_temperatures(cold, conditions, required)
        else:
            sought = method.seek(_warmed(cold, conditions), required)
        cold = cold.replace(**{sought.name: replace(sought, warnings=())})
    ends = None if required is None else read_limits(required, cold.model.shown_unit)
    if conditions and conditions.end:
        chain, result = cold, method.over_temperatures(cold, conditions, ends)
    else:
        chain = _warmed(cold, conditions)
        result = method.apply(chain)
    return Outcome(chain, method.name, result, ends, sought, specs, cold, conditions, method.factors(chain))


def _warmed(chain: Chain, conditions: Conditions | None) -> Chain:
    return chain.at_temperature(conditions.start, conditions.expansion) if conditions else chain
