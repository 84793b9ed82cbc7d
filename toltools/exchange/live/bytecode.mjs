// For each NAME on the command line, writes the archive NAME.in as NAME.out, with bytecode for its sources.
import { loadPyodide } from "./pyodide.mjs";

const pyodide = await loadPyodide({ indexURL: Deno.cwd() });
const compileArchive = pyodide.runPython(`
import importlib.util, marshal, warnings, zipfile

warnings.simplefilter("ignore")
HEADER = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little")  # 1: never compare it with a source

def compile_archive():
    with zipfile.ZipFile("/in.zip") as old, zipfile.ZipFile("/out.zip", "w") as new:
        for name in old.namelist():
            data = old.read(name)
            if name.endswith(".py"):
                code = compile(data, name, "exec", dont_inherit=True)
                name, data = name + "c", HEADER + importlib.util.source_hash(data) + marshal.dumps(code)
            new.writestr(name, data)

compile_archive
`);
for (const name of Deno.args) {
  pyodide.FS.writeFile("/in.zip", Deno.readFileSync(`${name}.in`));
  compileArchive();
  Deno.writeFileSync(`${name}.out`, pyodide.FS.readFile("/out.zip"));
}
