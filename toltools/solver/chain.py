"""`Chain`, the front door to the methods."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from toltools.solver.base.arguments import is_switch, member_name, require_type, switch, whole_number
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.libraries import require_library
from toltools.solver.core import blackboard, linking
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.members import Members
from toltools.solver.core.model import Model, direction
from toltools.solver.core.notation import read_length
from toltools.solver.core.result import Result
from toltools.solver.formulas.parser import normal_name
from toltools.solver.methods.analysis import between, statistics, temperature
from toltools.solver.methods.analysis.comparison import Comparison
from toltools.solver.methods.analysis.exact_range import RangeResult, exact_range
from toltools.solver.methods.analysis.temperature_range import Course, TemperatureRange, over_temperatures
from toltools.solver.methods.analysis.worst_case import worst_case
from toltools.solver.methods.assembly.adjustment import Adjustment, adjustment
from toltools.solver.methods.assembly.compensation import Setting, split_off_compensator
from toltools.solver.methods.assembly.fitting import Fitting, fitting
from toltools.solver.methods.assembly.rework import Rework, rework
from toltools.solver.methods.assembly.shims import ShimSet, shim_set
from toltools.solver.methods.design.allocation import allocate
from toltools.solver.methods.design.costs import Cost
from toltools.solver.methods.design.sought_member import Solved, require_unmeasured
from toltools.solver.methods.design.warm_design import require_reference, solve_at_reference
from toltools.solver.methods.finding.walk import by_member
from toltools.solver.methods.numerics.scatter import MAX_RUNS
from toltools.solver.reading.chains import formula_text, read_model, with_members
from toltools.solver.reading.requirement import Required, read_both_limits, read_limits
from toltools.solver.reading.sizes import Size, read_size
from toltools.solver.reading.temperatures import Temperatures, read_temperatures
from toltools.solver.working.steps import Step, Steps, maths_html, warning_html
from toltools.solver.working.table import Table, to_html

if TYPE_CHECKING:
    from toltools.solver.allocated_chain import Allocation
    from toltools.solver.methods.analysis.monte_carlo import Simulation


class Chain:
    """A dimension chain (rozměrový obvod): a closing member as a formula of toleranced members.

    Args:
        formula: Text such as "A1 - A2" or "gap = sqrt(A1^2 - A2^2)", or a SymPy expression. It is parsed,
            never run. Angles count in radians inside it, so `R*phi` and `sin(phi)` are right as they stand.
        sizes: The members as a dictionary, whose keys may be SymPy symbols.
        **members: One size for each name in the formula: text such as "20 ±0.1", a number, a dimension,
            another chain's result, or "?" if it is sought. A whole chain puts its formula in that place.

    Raises:
        ToleranceError: If the formula or a size cannot be read, the names do not match, the units do not
            go together, or the geometry is impossible.

    Example:
        >>> Chain("gap = A1 - A2", A1="50 ±0.2", A2="49.5 0/-0.1").worst_case()
        gap = 0.5 +0.3/-0.2
    """

    def __init__(
        self, formula: Any, sizes: Mapping[Any, Any] | None = None, /, **members: "Size | Chain"
    ) -> None:
        text, given = formula_text(formula), _by_name(sizes, members, 'Chain("A - B", A=50, B=49)')
        self._use(read_model(text, _as_models(given)))

    def _use(self, model: Model) -> None:
        if not model.unknown:
            model.value(model.point())  # impossible geometry is refused at once
        self.model = temperature.with_growth_step(model)

    @property
    def formula(self) -> str:
        """The formula as it was given, with the formulas of linked chains put in."""
        return self.model.formula.text

    @property
    def name(self) -> str:
        """The closing member's name: what stands before `=`, or AU."""
        return self.model.name

    @cached_property
    def members(self) -> Mapping[str, Dimension]:
        """Name → dimension."""
        return Members(self.model.given)

    def replace(self, /, **members: "Size | Chain") -> "Chain":
        """A new chain with the same formula and some other sizes.

        Args:
            **members: The new sizes, by name. They hold at 20 °C, also in a chain at another temperature.

        Raises:
            ToleranceError: If a name is not a member, or a size cannot be read.

        Example:
            >>> Chain("A - B", A="50 ±0.2", B="49 ±0.1").replace(B="?")
            Chain('A - B', A='50 ±0.2', B='?')
        """
        model = with_members(self.model, _as_models(members))
        return chain_of(temperature.kept_warm(self.model, model, map(normal_name, members)))

    def rename(self, names: Mapping[Any, Any] | None = None, /, **more_names: str) -> "Chain":
        """A new chain with other names for some members, or for the closing member.

        Linked chains take members of one name for one part. Rename them where the parts are different.

        Args:
            names: Old name → new name.
            **more_names: The same, as keywords.

        Raises:
            ToleranceError: If an old name is unknown, or a new one is taken or not a single word.

        Example:
            >>> Chain("A - B", A="50 ±0.2", B="49 ±0.1").rename(A="room", AU="gap")
            Chain('gap = room - B', room='50 ±0.2', B='49 ±0.1')
        """
        return chain_of(linking.renamed(self.model, _by_name(names, more_names, 'chain.rename(A1="B1")')))

    def at_temperature(self, degrees: Temperatures, expansion: Any = None) -> "Chain":
        """A new chain in which each length has grown by α·L·ΔT from its size at 20 °C.

        Args:
            degrees: The temperature in °C of all members, or of some, as in {"shaft": 80, "case": 50}. The
                others stay as they are. In an assembly's chain, a part's name stands for its sizes. An uncertain
                temperature, such as "80 ±5", adds a member dT. For a range, use `over_temperatures`.
            expansion: A coefficient in 10⁻⁶/K or a material for every length that has none yet, or a
                dictionary of them by name.

        Raises:
            ToleranceError: If a length that changes its temperature has no coefficient, or an argument cannot
                be read.

        Example:
            >>> gap = Chain("A - B", A="100.2 ±0.1", B="100")
            >>> gap.at_temperature({"B": 70}, expansion="steel").worst_case()
            AU = 0.1415 ±0.1
        """
        model = temperature.with_coefficients(self.model, by_member(expansion, self.model))
        return chain_of(temperature.at_temperature(model, self._temperatures(degrees)))

    def over_temperatures(
        self,
        start: Temperatures,
        end: Temperatures,
        required: Required | None = None,
        method: str = "exact-range",
        expansion: Any = None,
    ) -> TemperatureRange:
        """The limits of the closing member over a range of temperatures, and where it meets a requirement.

        Args:
            start: The temperature in °C at one end of the range, of all members or of some.
            end: The same at the other end. Between the ends all temperatures change in proportion.
            required: Limits such as "0..0.8" or ">= 0.1".
            method: "exact-range", "worst-case", "rss" or "six-sigma". On a linear chain the first two agree.
            expansion: As for `at_temperature`.

        Returns:
            A result with `.met`, and with the temperatures between which the requirement `.holds`.

        Raises:
            ToleranceError: As `at_temperature` does, or if a member is still sought.

        Example:
            >>> gap = Chain("A - B", A="100.2 ±0.1", B="100")
            >>> gap.over_temperatures(20, {"B": 150}, ">= 0", expansion="steel").verdict()
            'The requirement is met only while B is at 20 to 105.5 °C.'
        """
        model = temperature.with_coefficients(self.model, by_member(expansion, self.model))
        course = Course(model, self._temperatures(start), self._temperatures(end), method)
        return over_temperatures(
            course, None if required is None else read_limits(required, model.shown_unit)
        )

    def steps(self) -> Steps:
        """How the chain was found, and its formula. The working of a method is in that method's result.

        Example:
            >>> print(Chain("gap = A - B", A="50 ±0.2", B="49 ±0.1").steps()[0].lines[0])
            \\mathrm{gap} = A - B
        """
        table = Table([tr("Member"), tr("Size")], self.members.items())
        chain = Step(Phrase("The chain"), [blackboard.formula_line(self.model)], table=table)
        return Steps([*self.model.first_steps(), chain], self.model.warnings)

    def expression(self) -> Any:
        """The formula as a SymPy expression, which `Chain` takes back as a formula.

        Example:
            >>> Chain("hypot(x, y)", x=3, y=4).expression()
            sqrt(x**2 + y**2)
        """
        from toltools.solver.formulas import symbolic

        return symbolic.expression(self.model.formula)

    def derivatives(self) -> dict[str, Any]:
        """Name → partial derivative, as a SymPy expression in which angles count in radians.

        Example:
            >>> Chain("L*sin(phi)", L=100, phi="30°").derivatives()
            {'L': sin(phi), 'phi': L*cos(phi)}
        """
        from toltools.solver.formulas import symbolic

        found = symbolic.derivatives(self.model.formula)
        return {name: found[name] for name in self.members}

    def sensitivities(self, at: str = "nominal") -> dict[str, float]:
        """Name → how far the closing member moves per mm or degree of that member.

        Args:
            at: Where the derivatives are taken: at each "nominal", or at the "middle" of each field.

        Raises:
            ToleranceError: If a member is still sought, or the curve has no tangent there.

        Example:
            >>> Chain("hypot(x, y)", x=30, y=40).sensitivities()
            {'x': 0.6, 'y': 0.8}
        """
        return {name: float(slope) for name, slope in self.model.slopes(self.model.point(at)).items()}

    def directions(self, at: str = "nominal") -> dict[str, str]:
        """Name → "increasing", "decreasing", or "neutral" where the derivative is zero.

        Args:
            at: Where the derivatives are taken: at each "nominal", or at the "middle" of each field.

        Raises:
            ToleranceError: If a member is still sought, or the curve has no tangent there.

        Example:
            >>> Chain("A - B", A=50, B=49).directions()
            {'A': 'increasing', 'B': 'decreasing'}
        """
        return {name: direction(slope) for name, slope in self.sensitivities(at).items()}

    def worst_case(self, at: str = "nominal") -> Result:
        """The limits when every member is at its least favourable limit. On a curve they are first-order.

        Args:
            at: Where the derivatives are taken: at each "nominal", or at the "middle" of each field.

        Raises:
            ToleranceError: If a member is still sought, or the curve has no tangent there.

        Example:
            >>> Chain("sqrt(A1^2 - A2^2)", A1="118 ±0.03", A2="95 ±0.025").worst_case()
            AU = 69.993 ±0.085
        """
        return worst_case(self.model, at)

    def exact_range(self) -> RangeResult:
        """The true smallest and largest value, with the sizes `.min_at` and `.max_at` that reach them.

        Raises:
            ToleranceError: If a member is still sought, or the geometry ceases to exist within the tolerances.

        Example:
            >>> Chain("L*sin(phi)", L=100, phi="30° ±5°").exact_range()
            AU = 50.000 +7.358/-7.738
        """
        return exact_range(self.model)

    def rss(self) -> statistics.StatisticalResult:
        """The mean ± 3σ, by the root of the sum of squares. It adds `.mean`, `.sigma` and `.ppm(required)`.

        Each member scatters as `dim` describes it: by default normally, with σ = T/6.

        Raises:
            ToleranceError: If a member is still sought, or the curve has no tangent at the means.

        Example:
            >>> Chain("A - B", A="20 +0.3/0", B="19 0/-0.4").rss()
            AU = 1.350 ±0.250
        """
        return statistics.rss(self.model)

    def six_sigma(self) -> statistics.SixSigmaResult:
        """The mean ± 4.5σ, where a member's σ is T/(6·Cpk).

        A member has Cp = 2 and a drift of 0.25. With a `cp` of its own, it has only the drift that it states.
        This σ counts drift as scatter, so `.ppm` can be far too low. `.ppm_drifted` lets the means move.

        Raises:
            ToleranceError: If a member is still sought, or the curve has no tangent at the means.

        Example:
            >>> round(Chain("A - B", A="20 ±0.27", B="19 ±0.36").six_sigma().sigma, 3)
            0.1
        """
        return statistics.six_sigma(self.model)

    def bender(self) -> between.Estimate:
        """Bender's limits: the RSS tolerance times 1.5, about the mean. They give no share of rejects.

        Raises:
            ToleranceError: If a member is still sought, or the curve has no tangent at the means.

        Example:
            >>> Chain("A - B - C - D", A="40 ±0.1", B="13 ±0.1", C="13 ±0.1", D="13 ±0.1").bender()
            AU = 1.000 ±0.300
        """
        return between.bender(self.model)

    def mean_shift(self, m: between.Factors) -> between.Estimate:
        """Greenwood and Chase's limits: drifts add as in the worst case, and the rest as in RSS.

        They give no share of rejects.

        Args:
            m: The share of a tolerance that drift may take, from 0 (RSS) to 1 (the worst case). Give one
                number, or one for each member, as in {"A": 0.2, "B": 0.8}.

        Raises:
            ToleranceError: If an m is missing or out of range, a member is still sought, or the curve has
                no tangent at the means.

        Example:
            >>> Chain("A - B", A="20 ±0.3", B="19 ±0.4").mean_shift(0.5)
            AU = 1.000 ±0.600
        """
        return between.mean_shift(self.model, m)

    def monte_carlo(
        self,
        runs: int = 100_000,
        seed: int | None = None,
        *,
        truncate: bool | Iterable[str] = False,
        correlation: Any = None,
        workers: int | None = None,
        progress: bool | Callable[[int], None] | None = None,
    ) -> "Simulation":
        """Simulate assemblies. The result adds `.mean`, `.sigma`, `.ppm(required)` and `.quantile(p)`.

        Args:
            runs: How many assemblies to draw.
            seed: A whole number that makes the result repeat, on any number of cores.
            truncate: True, or some members' names: those parts are sorted to their limits first.
            correlation: Pairs such as {("A", "B"): 0.8}, or a matrix in the order of the members.
            workers: How many cores to use; by default all.
            progress: Whether to show progress, or a function that gets the runs done. Long runs show it.

        Raises:
            ToleranceError: If a member is still sought, an argument is out of range, or the correlations
                contradict each other.

        Example:
            >>> round(Chain("A - B", A="20 ±0.3", B="19 ±0.4").monte_carlo(seed=1).sigma, 2)
            0.17
        """
        require_library("numpy")
        from toltools.solver.methods.analysis.monte_carlo import monte_carlo

        return monte_carlo(self.model, runs, seed, truncate, correlation, workers, progress)

    def compare(
        self,
        required: Required | None = None,
        runs: int = 100_000,
        seed: int = 1,
        *,
        bender: bool = False,
        mean_shift: between.Factors | None = None,
    ) -> Comparison:
        """Every method side by side. One that cannot be used is listed with its reason.

        Args:
            required: Limits such as "0..0.2" or ">= 0.1", for a verdict by each method.
            runs: How many assemblies the simulation draws.
            seed: The simulation's seed.
            bender: Whether to add Bender's limits.
            mean_shift: The m with which to add Greenwood and Chase's limits.

        Raises:
            ToleranceError: If a member is still sought, or an argument cannot be read.

        Example:
            >>> Chain("A - B", A="20 ±0.3", B="19 ±0.4").compare().results["RSS"]
            AU = 1.000 ±0.500
        """
        self.model.require_known()
        count = whole_number("runs", runs, 2, MAX_RUNS)
        methods: dict[str, Callable[[], Result]] = {
            Phrase("Worst case"): self.worst_case,
            Phrase("True range"): self.exact_range,
            Phrase("RSS"): self.rss,
            Phrase("Six Sigma"): self.six_sigma,
            Phrase("Monte Carlo"): lambda: self.monte_carlo(count, seed),
        }
        if switch("bender", bender):
            methods[Phrase("Bender")] = self.bender
        if mean_shift is not None:
            methods[Phrase("Mean shift")] = partial(
                self.mean_shift, between.read_factors(self.model, mean_shift)
            )
        return Comparison(methods, None if required is None else read_limits(required, self.model.shown_unit))

    def solve_for(
        self, name: str, required: Required, method: str = "worst-case", nominal: Size | None = None
    ) -> Solved:
        """The design task: the widest field of one member with which the chain meets a requirement.

        Args:
            name: The sought member, typed as "?" or, to keep a nominal, as "20 ?".
            required: Both limits of the closing member, such as "0.15..0.35".
            method: "worst-case" or "rss", which on a curve are first-order and state their `.true_miss`;
                or "exact-range", whose answer truly meets and fills the requirement.
            nominal: The nominal to give the member. A plain "?" gets it from the requirement's nominal.

        Returns:
            The member, with `.closing` and `.budget`. It prints with its limits rounded inwards. It holds
            at 20 °C, also in a chain at another temperature.

        Raises:
            InfeasibleError: If the other members leave it no tolerance.
            ToleranceError: If no size of it gives the requirement, or an argument cannot be read.

        Example:
            >>> Chain("A1 - A2", A1="50 ±0.2", A2="?").solve_for("A2", required="30 +0.5")
            A2 = 20 -0.2/-0.3
        """
        name = member_name(name, self.members)
        require_unmeasured(self.model, [name])
        kept = self._value_of(name, tr("The nominal"), nominal)
        return solve_at_reference(self.model, name, self._design_limits(required), method, kept)

    def allocate(
        self,
        required: Required,
        rule: str = "equal-tolerance",
        method: str = "worst-case",
        fixed: Iterable[str] | None = (),
        *,
        costs: Mapping[str, Cost | float] | None = None,
        rest: str | None = None,
    ) -> "Allocation":
        """Share a required tolerance among the members. Each free member gets a new field of its old kind.

        Args:
            required: Both limits of the closing member, such as "0..0.2".
            rule: "equal-tolerance", "equal-grade" or "least-cost".
            method: "worst-case" or "rss", which on a curve are first-order and state their `.true_miss`;
                or "exact-range", whose answer truly meets and fills the requirement.
            fixed: The members that stay as they are, such as bought parts. A dictionary also gives their sizes.
                A shift, a bonus, `boundaries` and a temperature always stay.
            costs: Name → `Cost`, for the least-cost rule. By default one grade costs the same at any size.
            rest: The member that takes what is left and places the result. By default it is a "?" member,
                or else the last free one that can.

        Returns:
            A new chain with `.classes`, `.cost` and `.steps()`. Its members print rounded inwards.

        Raises:
            InfeasibleError: If the fixed members leave nothing to share.
            ToleranceError: If no member is free, or an argument cannot be read.

        Example:
            >>> made = Chain("A - B", A="50", B="35 0/-0.06").allocate("15 ±0.1", fixed=["B"])
            >>> made.members["A"]
            50 +0.04/-0.10
        """
        from toltools.solver.allocated_chain import Allocation

        chain = self
        if isinstance(fixed, Mapping):
            chain = self.replace(**{str(name): size for name, size in fixed.items() if not is_switch(size)})
        plan = allocate(chain.model, chain._design_limits(required), rule, method, fixed, costs, rest)
        require_reference(chain.model, plan.free, "allocate")
        require_unmeasured(chain.model, plan.free)
        return Allocation(chain, plan)

    def shim_set(
        self,
        name: str,
        required: Required,
        shim_tolerance: float | str | None = None,
        *,
        method: str = "worst-case",
        even: bool = False,
    ) -> ShimSet:
        """The fewest shims, in place of one member, that bring every assembly within a requirement.

        Args:
            name: The member that the shims stand for. It must be added or subtracted.
            required: Both limits of the closing member, such as "0.1..0.2".
            shim_tolerance: The width of each shim's own field. By default it is that typed on the member.
            method: "worst-case" covers the other members' true range, and "rss" their ±3σ.
            even: Whether the number of shims must be even.

        Returns:
            The shims, thinnest first. `.pick(measured)` gives the one for an assembly.

        Raises:
            ToleranceError: If the shim's tolerance takes all of the required one, or a shim would be
                thinner than nothing.

        Example:
            >>> len(Chain("A - B - K", A="50 ±0.2", B="46 ±0.1", K="?").shim_set("K", "0.1..0.2", 0.02))
            8
        """
        found = self._setting(name, required, method)
        return shim_set(
            found, self._value_of(found.name, "shim_tolerance", shim_tolerance), switch("even", even)
        )

    def fitting(
        self,
        name: str,
        required: Required,
        *,
        method: str = "worst-case",
        blank: Size | None = None,
        blank_tolerance: float | str | None = None,
        aim: float | str | None = None,
    ) -> Fitting:
        """The blank of a member that is ground to fit at assembly (lícování), and the stock to remove.

        Args:
            name: The member that is ground. It must be added or subtracted.
            required: Both limits of the closing member, such as "0.1..0.2".
            method: "worst-case" covers the other members' true range, and "rss" their ±3σ.
            blank: A blank to check. By default the smallest one is found.
            blank_tolerance: The width of that blank's field. By default it is that typed on the member.
            aim: A value that every assembly must be able to reach, and not just the nearer limit.

        Returns:
            The `.smallest_blank`, the `.blank`, the `.thinnest` finished size and the `.most_stock`.

        Raises:
            ToleranceError: If the given blank can be too thin, or the part would be ground away.

        Example:
            >>> Chain("A - B - K", A="50 ±0.2", B="46 ±0.1", K="?").fitting("K", "0.1..0.2").most_stock
            0.5
        """
        found = self._setting(name, required, method)
        given = None if blank is None else read_size(Phrase("The blank"), blank, self._unit_of(found.name))
        width = self._value_of(found.name, "blank_tolerance", blank_tolerance)
        return fitting(found, given, width, self._value_of(found.name, "aim", aim))

    def adjustment(self, name: str, required: Required, *, method: str = "worst-case") -> Adjustment:
        """The end settings and the travel of an adjuster in place of one member.

        Args:
            name: The member that is adjusted. It must be added or subtracted.
            required: Both limits of the closing member, such as "0.1..0.2".
            method: "worst-case" covers the other members' true range, and "rss" their ±3σ.

        Returns:
            The `.least` and the `.most` setting, and the `.travel` between them.

        Raises:
            ToleranceError: If the member is not added or subtracted, or an argument cannot be read.

        Example:
            >>> Chain("A - B - K", A="50 ±0.2", B="46 ±0.1", K="?").adjustment("K", "0.1..0.2").travel
            0.5
        """
        return adjustment(self._setting(name, required, method))

    def rework(self, required: Required, *, method: str = "worst-case") -> Rework:
        """By how much each member would have to be reworked when an assembly misses the requirement.

        Args:
            required: Both limits of the closing member, such as "0.1..0.2".
            method: "worst-case" covers the closing member's true range, and "rss" its ±3σ.

        Returns:
            How far an assembly can be `.too_small` or `.too_large`, with a table of the changes.

        Raises:
            ToleranceError: If a member is still sought, or the requirement cannot be read.

        Example:
            >>> Chain("A - B", A="50 ±0.2", B="49.8 ±0.1").rework("0.1..0.4").too_small
            0.2
        """
        return rework(self.model, read_both_limits(required, self.model.shown_unit).exact, method)

    def _temperatures(self, degrees: Temperatures) -> temperature.Groups:
        return read_temperatures(by_member(degrees, self.model), self.members)

    def _design_limits(self, required: Required) -> Dimension:
        """A sought member may yet turn out to be an angle, and the closing member with it."""
        undecided = self.model.unknown and not self.model.inches
        return read_both_limits(required, None if undecided else self.model.shown_unit)

    def _setting(self, name: str, required: Required, method: str) -> Setting:
        wanted = read_both_limits(required, self.model.shown_unit)
        name = member_name(name, self.members)
        require_reference(self.model, [name], tr("This method"))
        return split_off_compensator(self.model, name, wanted, method)

    def _unit_of(self, name: str) -> str:
        return self.model.members[name].shown_unit

    def _value_of(self, name: str, what: str, given: object) -> Fraction | None:
        """An argument in the unit of one member."""
        return None if given is None else read_length(what, given, self._unit_of(name))

    def _identity(self) -> tuple[object, ...]:
        formula = self.model.formula
        return self.name, formula.shape(formula.nodes[-1]), frozenset(self.members.items()), self.model.inches

    def __eq__(self, other: object) -> bool:
        """Chains are equal if their formulas, blanks aside, and their members are."""
        return self._identity() == other._identity() if isinstance(other, Chain) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        cold = {name: temperature.at_reference(size) for name, size in self.members.items()}
        sizes = "".join(f", {name}={str(size)!r}" for name, size in cold.items())
        return f"Chain({self.formula!r}{sizes}){temperature.call_text(self.model)}"

    def _repr_html_(self) -> str:
        table = Table([tr("Member"), tr("Size")], self.members.items())
        if temperature.warm_members(self.model):
            table = temperature.growth_table(self.model)
        notes = "".join(map(warning_html, self.model.notes))
        return maths_html(blackboard.formula_line(self.model)) + to_html(table) + notes


def chain_of(model: Model) -> Chain:
    """The chain of a model that is already made, such as one that was found in an assembly."""
    chain = Chain.__new__(Chain)
    chain._use(model)
    return chain


def _as_models(members: Mapping[str, Size | Chain]) -> dict[str, Size | Model]:
    return {name: size.model if isinstance(size, Chain) else size for name, size in members.items()}


def _by_name(mapping: Mapping[Any, Any] | None, keywords: Mapping[str, Any], example: str) -> dict[str, Any]:
    """Arguments that may come in a dictionary, as keywords, or both."""
    require_type(Phrase("An argument without a name"), mapping, (Mapping, type(None)), example)
    named_there = {str(name): value for name, value in (mapping or {}).items()}
    if twice := [name for name in keywords if name in named_there]:
        raise ToleranceError(tr("{name} is given twice: in the dictionary, and as a keyword.", name=twice[0]))
    return {**named_there, **keywords}
