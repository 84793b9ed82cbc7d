// For each NAME on the command line, writes the archive NAME.in as NAME.out, with bytecode for its sources.
import { loadPyodide } from "./pyodide.mjs";

// These lose their docstrings, which would add 3 MB to a first visit.
const BARE = ["mpmath", "stdlib", "sympy"];

const pyodide = await loadPyodide({ indexURL: Deno.cwd() });
const compileArchive = pyodide.runPython(`
import importlib.util, marshal, warnings, zipfile

warnings.simplefilter("ignore")
HEADER = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little")  # 1: never compare it with a source

def compile_archive(is_bare):
    with zipfile.ZipFile("/in.zip") as old, zipfile.ZipFile("/out.zip", "w") as new:
        for name in old.namelist():
            data = old.read(name)
            if name.endswith(".py"):
                is_pyodide = "pyodide/" in name  # it reads its own docstrings
                code = compile(data, name, "exec", dont_inherit=True, optimize=2 if is_bare and not is_pyodide else 0)
                name, data = name + "c", HEADER + importlib.util.source_hash(data) + marshal.dumps(code)
            new.writestr(name, data)

compile_archive
`);
for (const name of Deno.args) {
  pyodide.FS.writeFile("/in.zip", Deno.readFileSync(`${name}.in`));
  compileArchive(BARE.includes(name));
  Deno.writeFileSync(`${name}.out`, pyodide.FS.readFile("/out.zip"));
}
