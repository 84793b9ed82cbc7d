"""Runs in the browser, as each kernel starts."""

import ast
import json
import sys
from collections.abc import Mapping
from html import escape
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import Any

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

#: Two files that a site's build adds to the package: the modules in each archive, and the cells that lack a library.
ARCHIVES, LACKING = "toltools/exchange/live/archives.json", "toltools/exchange/live/lacking.json"


def start() -> None:
    """Start JupyterLite's kernel, and fit it to the site."""
    packages = Path(__file__).parents[3]
    sys.meta_path.insert(0, _Fetcher(json.loads((packages / ARCHIVES).read_bytes())))
    # The working directory lies on the drive, where every import would wait for the page to answer.
    sys.path_importer_cache[str(Path.cwd())] = None
    kernel = import_module("pyodide_kernel").kernel_instance
    sys.path[:] = [folder for folder in sys.path if folder]
    kernel.interpreter.Completer.use_jedi = False
    # The kernel leaves an empty mock here. Code that locks files copes with an ImportError, but not with that.
    sys.modules["fcntl"] = None  # type: ignore[assignment]
    _carry_none()
    _show_stored_outputs(kernel, json.loads((packages / LACKING).read_bytes()))


class _Fetcher:
    """Fetches an archive of a library when one of its modules is first imported."""

    def __init__(self, archives: Mapping[str, list[str]]) -> None:
        self._archives = {module: archive for archive, modules in archives.items() for module in modules}

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in self._archives:
            return None
        archive = Path("/lib", self._archives[name])
        if not archive.exists():
            archive.write_bytes(_fetch(name, archive.name))
        return PathFinder.find_spec(name, [str(archive.joinpath(*name.split(".")[:-1]))])


def _fetch(library: str, file: str) -> bytes:
    """An import cannot await, so this request blocks. A kernel has a thread of its own, where that is allowed."""
    request = import_module("js").XMLHttpRequest.new()
    request.open("GET", import_module("pyodide_js").lockfileBaseUrl + file, False)
    request.responseType = "arraybuffer"
    try:
        request.send()
    except import_module("pyodide.ffi").JsException:
        pass  # its status is 0 then
    if request.status != 200:
        raise ToleranceError(
            tr(
                "Cannot load {library} from the site. Check the connection, and reload the page.",
                library=library,
            )
        )
    return bytes(request.response.to_bytes())


def _carry_none() -> None:
    """Let None be null in a widget's messages. Pyodide would drop it, and a hidden button would never come back."""
    null = import_module("pyodide.ffi").jsnull
    comm = import_module("pyodide_kernel.comm").Comm
    publish, handle = comm.publish_msg, comm.handle_msg
    comm.publish_msg = lambda self, kind, data=None, **rest: publish(
        self, kind, _replaced(data or {}, None, null), **rest
    )
    comm.handle_msg = lambda self, message: handle(self, _replaced(message, null, None))


def _replaced(data: Any, old: object, new: object) -> Any:
    if isinstance(data, dict):
        return {key: _replaced(value, old, new) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_replaced(value, old, new) for value in data]
    return new if data is old else data


def run_what_can(source: str, names: dict[str, Any]) -> list[Exception]:
    """Run a cell of the course, one statement at a time, and return the errors of those that fail.

    What a failed statement would have set is unset, so that no later cell works with an older value.
    """
    errors = []
    for statement in ast.parse(source).body:
        try:
            exec(compile(ast.Module([statement], []), "<cell>", "exec"), names)  # noqa: S102
        except Exception as error:
            errors.append(error)
            for node in ast.walk(statement):
                if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                    names.pop(node.id, None)
    return errors


def _show_stored_outputs(kernel: Any, lacking: Mapping[str, Any]) -> None:
    """Make a cell that lacks a library show a note and its stored output. An edited cell runs as any other."""
    from IPython.display import display
    from IPython.utils.capture import capture_output

    run = kernel.run

    async def run_or_show(source: str) -> Any:
        if source not in lacking:
            return await run(source)
        with capture_output():
            run_what_can(source, kernel.interpreter.user_ns)
        cell = lacking[source]
        if cell["outputs"]:
            note = tr(
                "This site lacks {library}, so this cell shows its stored output.", library=cell["library"]
            )
        else:
            note = tr(
                "This site lacks {library}, so only a part of this cell was run.", library=cell["library"]
            )
        display({"text/plain": note, "text/html": f"<p><i>{escape(note)}</i></p>"}, raw=True)
        for output in cell["outputs"]:
            display(output, raw=True)
        return await run("pass")

    kernel.run = run_or_show


async def refuse_pip(_words: object) -> None:
    """What `%pip` does here."""
    print(tr("This site cannot install packages."), file=sys.stderr)
