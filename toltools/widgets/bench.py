"""The workbench: a chain of your own in a form, with its diagram, working and verdict."""

from collections.abc import Callable
from copy import deepcopy
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import ipywidgets as w
from traitlets import TraitError

from toltools.course.study.attempts import Memory
from toltools.drawing import Panels, sample_histogram
from toltools.exchange.chains import chain_files
from toltools.exchange.chains.chain_spec import ChainSpec, FileSpec, MemberSpec
from toltools.exchange.chains.methods import METHODS, method_named
from toltools.exchange.chains.outcomes import Solution
from toltools.exchange.documents.pdf import can_make_pdf
from toltools.exchange.reports import diagrams, where_found, write_report
from toltools.exchange.solving import solve_spec
from toltools.exchange.storage import files
from toltools.solver.base.errors import ToleranceError, cause_of, quoted, require_choice
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.formulas.parser import parse
from toltools.solver.reading.requirement import read_limits
from toltools.solver.working.steps import warning_html
from toltools.solver.working.table import to_html
from toltools.widgets.bench_files import (
    chain_content,
    content_of,
    free_name,
    missing_measurements,
    uploaded_spec,
)
from toltools.widgets.bench_state import spec_as_json, spec_from_json
from toltools.widgets.bench_typing import TypingWatch
from toltools.widgets.explorer import Notice, warnings_of
from toltools.widgets.member_rows import COLUMNS, MemberRow, column_titles, complain, kept_line, text_field
from toltools.widgets.still import StillBox, button, discard, page, paragraphs, row
from toltools.widgets.transfer import DownloadButton, UploadButton

_WIDE, _HALF = {"width": "620px", "max_width": "99%"}, {"width": "308px"}
_NAME = "my_chain.toml"
_METHODS: dict[str, str] = {
    name: name
    for name in (
        Phrase("worst-case", context="list of methods"),
        Phrase("exact-range", context="list of methods"),
        Phrase("rss", context="list of methods"),
        Phrase("six-sigma", context="list of methods"),
        Phrase("monte-carlo", context="list of methods"),
        Phrase("bender", context="list of methods"),
        Phrase("mean-shift", context="list of methods"),
    )
}


def _example() -> FileSpec:
    members = [
        MemberSpec("A1", "20 -0.08/-0.10", "+", tr("shoulder to the groove's far side")),
        MemberSpec("bearing", "18 0/-0.12", "-", tr("bought", context="a bearing")),
        MemberSpec("ring", "1.75 0/-0.06", "-", tr("circlip")),
    ]
    return FileSpec([ChainSpec("gap", "", "0.15..0.35", members)], title=tr("A bearing held by a circlip"))


class Workbench(StillBox):
    """An action that would lose something only warns at first; pressing it again goes ahead."""

    _shown: dict[str, Any] | None = None  #: the state that was kept last; None while the form is first built

    def __init__(self, path: str | None = None) -> None:
        self.spec = chain_files.load(Path(path)) if path else _example()
        self.solution: Solution | None = None
        self.things: list[object] = []
        self._saved: FileSpec | None = deepcopy(self.spec)
        self._warned = ""
        self.fields: dict[str, Any] = {}
        self.problems: dict[str, Any] = {}
        self._removed: list[tuple[list[Any], int, object]] = []
        self._uploaded: tuple[str, FileSpec] | None = None
        self.path = w.Text(path or _NAME, description=tr("File"), layout=_HALF).add_class("toltools-path")
        self.message, self.form, self.pictures, self.working = w.HTML(), w.VBox(), page(), page()
        self.notes, self.trouble = page(), page()
        super().__init__([*self._file_rows(), self.message, self.buttons["Open it anyway"], self.trouble])
        self.children += (self.notes, self.form, self.pictures, self.working, TypingWatch())
        self.add_class("toltools-workbench")
        self._memory = Memory(f"workbench {Path(path).as_posix()}" if path else "workbench", self._tell)
        if not self._restore(only_unsaved=bool(path)):
            self._open(len(self.spec.chains) - 1)
        self._shown = self._state()
        self.path.observe(lambda _: self._keep(), "value")

    def _file_rows(self) -> list[Any]:
        """Make the buttons. Those for the folder stand in one row, and those for the browser in another."""
        on_files: dict[str, Callable[[], str]] = {
            Phrase("Load"): self._load,
            Phrase("Save"): self._save,
            Phrase("New", context="chain file"): self._new,
            Phrase("Report as HTML"): partial(self._report, ".html"),
        }
        downloads: dict[str, Callable[[], tuple[str, bytes]]] = {
            Phrase("Download the chain"): self._chain_file,
            Phrase("Download the report as HTML"): partial(self._report_file, ".html"),
        }
        if can_make_pdf():
            on_files[Phrase("Report as PDF")] = partial(self._report, ".pdf")
            downloads[Phrase("Download the report as PDF")] = partial(self._report_file, ".pdf")
        others: dict[str, Callable[[], None]] = {
            Phrase("Add a member"): self._add,
            Phrase("Add a chain"): self._add_chain,
            Phrase("Remove this chain"): lambda: self._remove(self.spec.chains, self.chain),
            Phrase("Undo remove"): self._undo,
            Phrase("Open it anyway"): partial(self._act, self._open_uploaded),
        }
        self.buttons = {label: button(str(label), partial(self._act, act)) for label, act in on_files.items()}
        self.buttons |= {label: button(str(label), action) for label, action in others.items()}
        self.buttons["Open it anyway"].layout.display = "none"
        self.downloads = {label: DownloadButton(str(label), make) for label, make in downloads.items()}
        self.upload = UploadButton(
            tr("Open from this computer"),
            lambda *file: self._act(partial(self._take, *file)),
            chain_files.READ_SUFFIXES,
        )
        return [row(self.path, *map(self.buttons.get, on_files)), row(self.upload, *self.downloads.values())]

    def _state(self) -> dict[str, Any]:
        unsaved = self.spec != self._saved
        return {
            "path": self.path.value,
            "chain": self.place,
            "unsaved": unsaved,
            "spec": spec_as_json(self.spec),
        }

    def _keep(self) -> None:
        """A form that is only looked at keeps nothing."""
        if self._shown and (state := self._state()) != self._shown:
            self._shown = state
            self._memory.keep(state, typing=True)

    def _restore(self, *, only_unsaved: bool) -> bool:
        """Show the form as it was left, if that can be done. A file that is asked for wins over its saved copy."""
        state, spec, name = self._memory.recall(), self.spec, self.path.value
        try:
            if state is None or (only_unsaved and not state["unsaved"]):
                return False
            self.spec, self.path.value = spec_from_json(state["spec"]), state["path"]
            self._open(state["chain"])
            self._saved = None if state["unsaved"] else deepcopy(self.spec)
        except (AssertionError, AttributeError, LookupError, TraitError, TypeError, ValueError):
            self.spec, self.path.value = spec, name
            self._tell(tr("The form that you left cannot be opened. It is still in your file of attempts."))
            return False
        if state["unsaved"]:
            self.message.value = to_html(tr("The form is as you left it, with changes that are not saved."))
        return True

    def _tell(self, text: str) -> None:
        self.trouble.value = warning_html(text)

    def still(self) -> list[object]:
        """What a page without a kernel shows."""
        return [self.spec.title, *self._notices(), *self.things]

    def _notices(self) -> list[Notice]:
        notes = list(self.spec.notes)
        if (
            self.spec.assembly
            or self._kept()
            or any(set(member.extras) - set(COLUMNS) for member in self.spec.members())
        ):
            notes.append(
                tr(
                    "What stands in grey has no field here. It counts, and Save keeps it; change it in the file."
                )
            )
        return [Notice(tr("Note"), note) for note in notes]

    def _kept(self) -> dict[str, object]:
        """The parts of the file that the form has no field for."""
        spec = self.spec
        kept: dict[str, object] = {"expansion": spec.expansion}
        if spec.assembly:
            kept |= {"contacts": spec.assembly.contacts or None, "shapes": spec.assembly.shapes or None}
        if spec.plan:
            kept |= {"faces": spec.plan.faces, "least_stock": spec.plan.least_stock or None}
        if spec.mechanism:
            kept |= spec.mechanism.table()
        return {key: value for key, value in kept.items() if value is not None}

    def _setting(self, owner: object, key: str, label: str, hint: str) -> Any:
        """A field for a temperature or for m. One that holds a table by name is only shown."""

        def store(text: str) -> None:
            setattr(owner, key, text.strip() or None)
            self._update()

        value = getattr(owner, key)
        shown = "" if value is None else str(value)
        if isinstance(value, list):
            shown = "..".join(map(str, value))
        elif isinstance(value, dict):
            shown = "; ".join(f"{name} = {entry}" for name, entry in value.items())
        return text_field(
            key,
            shown,
            store,
            layout=_HALF,
            description=label,
            placeholder=hint,
            disabled=isinstance(value, dict),
        )

    def _text(self, owner: object, key: str, label: str, layout: dict[str, str], hint: str) -> Any:
        """A field for a text of the file or of the chain."""

        def store(value: str) -> None:
            setattr(owner, key, value.strip())
            self._update()

        return text_field(
            key, str(getattr(owner, key)), store, layout=layout, description=label, placeholder=hint
        )

    def _make_fields(self) -> None:
        self.fields = {
            "title": self._text(self.spec, "title", tr("Title"), _WIDE, tr("for the report")),
            "name": self._text(self.chain, "name", tr("Its name"), _HALF, tr("one word, such as gap")),
            "formula": self._text(
                self.chain,
                "formula",
                tr("Formula"),
                _WIDE,
                tr("leave empty to add the members by their directions"),
            ),
            "required": self._text(
                self.chain, "required", tr("Required", context="limits"), _HALF, tr("such as 0.1..0.3")
            ),
            "method": w.Dropdown(
                options=[(str(_METHODS.get(name, name)), name) for name in METHODS],
                value=method_named(self.spec.method),
                description=tr("Method"),
                layout=_HALF,
            ),
            "temperature": self._setting(
                self.spec if self.chain.temperature is None else self.chain,
                "temperature",
                tr("At °C"),
                tr("20, or a range such as -40..80"),
            ),
            "m": self._setting(self.spec, "m", tr("Drift m"), tr("such as 0.2")),
            "chain": w.Dropdown(
                options=self._chain_names(), value=self.place, description=tr("Chain"), layout=_HALF
            ),
        }
        self.fields["name"].disabled = self.chain.drawn
        self.buttons["Remove this chain"].disabled = self.chain.drawn or len(self.spec.chains) == 1
        self.fields["formula"].disabled = self.buttons["Add a member"].disabled = self.chain.is_found
        if self.chain.between:
            first, second = map(Verbatim, self.chain.between)
            self.fields["formula"].placeholder = tr(
                "found between {first} and {second}", first=first, second=second
            )
        elif self.chain.is_found:
            self.fields["formula"].placeholder = tr("the stock of cut {number}", number=self.chain.stock)
        self.fields["method"].observe(self._choose_method, "value")
        self.fields["chain"].observe(self._choose_chain, "value")

    def _chain_names(self) -> list[tuple[str, int]]:
        return [(chain.name or tr("main", context="chain"), n) for n, chain in enumerate(self.spec.chains)]

    def _choose_chain(self, change: Any) -> None:
        self._open(change.new)

    def _rename_in_list(self) -> None:
        """New options would choose the first chain, so the list is deaf meanwhile."""
        choice = self.fields["chain"]
        if list(choice.options) != self._chain_names():
            choice.unobserve(self._choose_chain, "value")
            choice.options, choice.value = self._chain_names(), self.place
            choice.observe(self._choose_chain, "value")

    def _member_rows(self) -> list[MemberRow]:
        """The members that lie between faces, then the chain's own, then the shared ones."""
        spec = self.spec
        faces = spec.assembly.faces if spec.assembly else {}
        if spec.plan:
            faces = spec.plan.ends
        rows = [MemberRow(member, self._update, faces=faces[member.name]) for member in spec.placed()]
        for home in (self.chain.members, spec.shared):
            rows += [MemberRow(member, self._update, partial(self._remove, home, member)) for member in home]
        return rows

    def _open(self, place: int) -> None:
        """Build the form for one chain of the file."""
        self.place, self.chain = place, self.spec.chains[place]
        earlier = [*self.form.children, *self.fields.values(), *self.problems.values()]
        self.notes.value = paragraphs(self._notices())
        self._make_fields()
        self.problems = {key: w.HTML() for key in ("name", "formula", "required")}
        self.rows = self._member_rows()
        several = len(self.spec.chains) > 1 or not self._is_well_named(self.chain)
        editing = ("Add a member", "Add a chain", "Remove this chain", "Undo remove")
        self.form.children = [
            self.fields["title"],
            *([row(self.fields["chain"], self.fields["name"]), self.problems["name"]] if several else []),
            self.fields["formula"],
            self.problems["formula"],
            row(self.fields["required"], self.fields["method"]),
            self.problems["required"],
            row(self.fields["temperature"], self.fields["m"]),
            *(w.HTML(kept_line({key: value})) for key, value in self._kept().items()),
            column_titles(),
            *self.rows,
            row(*map(self.buttons.get, editing)),
        ]
        discard(earlier, keep=self.buttons.values())
        self._update()

    def _choose_method(self, change: Any) -> None:
        self.spec.method = change.new
        self._update()

    def _update(self) -> None:
        self._keep()
        self._rename_in_list()
        self._warned, self.solution = "", None
        self.buttons["Undo remove"].disabled = not self._removed
        self.fields["m"].layout.visibility = (
            "visible" if self.fields["method"].value == "mean-shift" else "hidden"
        )
        checks = [
            member.check(not self.chain.formula and member.spec in self.chain.members) for member in self.rows
        ]
        checks.append(complain(self.problems["name"], self._check_names))
        checks.append(complain(self.problems["required"], self._check_requirement))
        checks.append(complain(self.problems["formula"], self._check_formula))
        if not (all(checks) and complain(self.problems["formula"], self._solve)):
            self.things = [
                Notice(tr("No result"), tr("Mend what is marked above. All that you typed is kept."))
            ]
            self.working.value = ""
        self.pictures.value = paragraphs(self.things)

    @staticmethod
    def _is_well_named(chain: ChainSpec) -> bool:
        return not chain.name or chain.name.isidentifier()

    def _check_names(self) -> None:
        """A file holds its chains by their names, so one of two namesakes would be lost."""
        names = [chain.name for chain in self.spec.chains]
        for chain in self.spec.chains:
            if not self._is_well_named(chain):
                raise ToleranceError(
                    tr("The name of a chain is one word, not {name}.", name=quoted(chain.name))
                )
            if names.count(chain.name) > 1:
                raise ToleranceError(tr("Two chains have the same name. Give each its own."))

    def _check_requirement(self) -> None:
        if self.chain.required:
            read_limits(self.chain.required)

    def _check_formula(self) -> None:
        if self.chain.formula:
            parse(self.chain.formula)

    def _solve(self) -> None:
        self.solution = solve_spec(self.spec)
        outcome = list(self.solution.chains.values())[self.place]
        *lines, verdict = outcome.summary()
        warnings = warnings_of(outcome)
        warnings += [Notice(tr("Note"), text) for text in self.solution.notes if text not in self.spec.notes]
        histograms = [sample_histogram(sample) for sample in outcome.samples.values()]
        self.things = [Notice(tr("Verdict"), verdict), *lines, *warnings, *self.solution.overview()]
        self.things += [*where_found(self.solution, outcome), Panels(*diagrams(outcome), *histograms)]
        self.working.value = "".join(map(to_html, outcome.workings()))

    def _free(self, stem: str, first: int = 1) -> str:
        """A name that no member or chain of the file has."""
        taken = {
            *(member.name for member in self.spec.members()),
            *(chain.name for chain in self.spec.chains),
        }
        return next(name for n in count(first) if (name := f"{stem}{n}") not in taken)

    def _add(self) -> None:
        self.chain.members.append(MemberSpec(self._free("A"), "0"))
        self._open(self.place)

    def _add_chain(self) -> None:
        """Chains without a name get the one that they go by, so that the new one can use them."""
        for place, chain in enumerate(self.spec.chains):
            if not chain.name:
                chain.name = list(self.solution.chains)[place] if self.solution else self._free("chain")
        name = self._free("chain", len(self.spec.chains) + 1)
        self.spec.chains.append(ChainSpec(name, members=[MemberSpec(self._free("A"), "0")]))
        self._open(len(self.spec.chains) - 1)

    def _remove(self, home: list[Any], thing: object) -> None:
        place = next(n for n, other in enumerate(home) if other is thing)
        self._removed.append((home, place, home.pop(place)))
        self._open(min(self.place, len(self.spec.chains) - 1))

    def _undo(self) -> None:
        home, place, thing = self._removed.pop()
        home.insert(place, thing)
        self._open(place if home is self.spec.chains else self.place)

    def _act(self, action: Callable[[], str]) -> None:
        said = []

        def attempt() -> None:
            try:
                said.append(action())
            except OSError as error:
                file = Verbatim(self.path.value)
                raise ToleranceError(
                    tr("Cannot write {file}: {cause}.", file=file, cause=cause_of(error))
                ) from None

        self.buttons["Open it anyway"].layout.display = "none"
        if complain(self.message, attempt):
            self.message.value = to_html(said[0])
        self._keep()

    def _confirm(self, needed: bool, warning: str, action: str) -> None:
        asked, self._warned = self._warned == action + warning, action + warning
        if needed and not asked:
            raise ToleranceError(tr("{warning} Press the button again to go ahead.", warning=warning))
        self._warned = ""

    def _replace(self, spec: FileSpec) -> None:
        self.spec, self._saved, self._removed = spec, deepcopy(spec), []
        self._open(len(spec.chains) - 1)

    def _load(self) -> str:
        spec = chain_files.load(Path(self.path.value))
        method_named(spec.method)
        self._confirm(self.spec != self._saved, tr("The form has changes that are not saved."), "load")
        self._replace(spec)
        return tr("Loaded {file}.", file=Verbatim(self.path.value))

    def _new(self) -> str:
        self._confirm(self.spec != self._saved, tr("The form has changes that are not saved."), "new")
        self._replace(FileSpec([ChainSpec(members=[MemberSpec("A1", "0"), MemberSpec("A2", "0", "-")])]))
        self.path.value = free_name(_NAME)
        return ""

    def _take(self, name: str, content: bytes) -> str:
        """Open an uploaded chain, or keep the measured values that a member lacks."""
        if target := missing_measurements(self.spec, name):
            files.write(target, content)
            self._update()
            return tr("Saved {file}.", file=target)
        spec = uploaded_spec(name, content)
        method_named(spec.method)
        self._uploaded = name, spec
        if self.spec != self._saved:
            self.buttons["Open it anyway"].layout.display = None
            raise ToleranceError(
                tr(
                    "{file} is not opened yet, since the form has changes that are not saved.",
                    file=Verbatim(name),
                )
            )
        return self._open_uploaded()

    def _open_uploaded(self) -> str:
        if not self._uploaded:
            return ""
        (name, spec), self._uploaded = self._uploaded, None
        self._replace(spec)
        self.path.value = free_name(name)
        return tr("Opened {file}. No file was changed.", file=Verbatim(name))

    def _chain_path(self) -> Path:
        path = Path(self.path.value)
        require_choice(tr("kind of file to save"), path.suffix.lower(), chain_files.SUFFIXES)
        self._check_names()
        return path

    def _save(self) -> str:
        path = self._chain_path()
        warning = tr(
            "{file} exists, and would be replaced, with any comments, other columns and other sheets in it.",
            file=path,
        )
        self._confirm(path.exists(), warning, "save")
        chain_files.save(self.spec, path)
        self._saved = deepcopy(self.spec)
        if path.suffix.lower() == ".toml":
            return tr("Saved {file}.", file=path)
        return tr("Saved {file}. A table keeps no title and no method.", file=path)

    def _chain_file(self) -> tuple[str, bytes]:
        path = self._chain_path()
        content = chain_content(self.spec, path)
        if path.suffix.lower() != ".toml":
            self.message.value = to_html(tr("A table keeps no title and no method."))
        return path.name, content

    def _report_parts(self, suffix: str) -> tuple[Solution, Path]:
        if not self.solution or not Path(self.path.value).stem:
            raise ToleranceError(tr("A report needs a file name, and a chain without errors."))
        return self.solution, Path(self.path.value).with_suffix(suffix)

    def _report(self, suffix: str) -> str:
        solution, path = self._report_parts(suffix)
        self._confirm(path.exists(), tr("{file} exists, and would be replaced.", file=path), "report")
        write_report(solution, path)
        return tr("The report is {file}; find it in the file browser.", file=path)

    def _report_file(self, suffix: str) -> tuple[str, bytes]:
        solution, path = self._report_parts(suffix)
        return path.name, content_of(suffix, partial(write_report, solution))


def workbench(path: str | None = None) -> Workbench:
    """A form in which to edit, solve, save and report a chain of your own.

    Args:
        path: A chain file or a table to open. Without one, the form holds a small example. In a course
            folder, it comes back as it was left.

    Returns:
        The widget, which a notebook shows.

    Raises:
        ToleranceError: If the file cannot be read.

    Example:
        >>> workbench().solution.met
        True
    """
    return Workbench(path)
