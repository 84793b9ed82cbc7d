"""What a program may have used in release ce8d608 is still there. The list was taken from that release."""

import inspect
import json
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

import toltools
from toltools import Chain, Frame, course
from toltools.commands.cli import main
from toltools.course import content

RELEASED = json.loads((Path(__file__).parent / "data" / "released_ce8d608.json").read_text(encoding="utf-8"))


def test_every_name_imports_and_takes_its_arguments():
    for path, released in RELEASED["names"].items():
        module, _, name = path.partition(":")
        thing = reduce(getattr, name.split("."), import_module(module))
        if released:
            now = inspect.signature(thing).parameters
            old = released.split()
            positional = [word for word in old if word.isidentifier()]
            assert list(now)[: len(positional)] == positional, path
            assert {word.strip("*=") for word in old} <= set(now), path
            added = [p for key, p in now.items() if key not in {word.strip("*=") for word in old}]
            assert all(p.default is not p.empty for p in added), path


def test_an_old_path_gives_the_same_objects():
    from toltools.standards.geometric import Frame as OldFrame

    assert OldFrame is Frame and toltools.chain.Chain is Chain
    with pytest.raises(ImportError):
        import_module("toltools.standards.nothing")


def results():
    """One of each kind of result, in the order of the stored list."""
    gap = Chain("A - B - K", A="50 ±0.2", B="46 ±0.1", K="3.8")
    shims, solution = gap.shim_set("K", "0.1..0.2"), toltools.solve(content.root() / "examples/gearbox.toml")
    return [
        toltools.dim("22 H9"),
        toltools.fit("50 H7/g6"),
        gap.worst_case(),
        gap.exact_range(),
        gap.rss(),
        gap.monte_carlo(100),
        gap.compare(runs=100),
        gap.solve_for("K", "0..1"),
        gap.allocate("0..0.4"),
        shims,
        shims[0],
        gap.fitting("K", "0.1..0.2"),
        gap.adjustment("K", "0.1..0.2"),
        gap.rework("0.1..0.2"),
        toltools.sort_groups("40 H8", "40 u8", interference="0.045..0.075"),
        toltools.check_position(Frame("position", "Ø0.2", "A"), "10 +0.2", 10.1, (0, 0)),
        solution,
        solution.main,
        toltools.economic_tolerance(1, 100),
        course.check("fit"),
        course.get_task("fit"),
    ]


def test_results_keep_their_attributes():
    for result, released in zip(results(), RELEASED["attributes"], strict=True):
        assert set(released.split()) <= set(dir(result)), type(result)


def test_tasks_keep_their_names_and_quantities():
    for name, released in RELEASED["tasks"].items():
        task = course.get_task(name)
        assert set(released.split()) <= {quantity.name for quantity in task.key(task.given(1)).quantities}


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_commands_keep_their_flags(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert set(RELEASED["commands"][command].split()) <= set(capsys.readouterr().out.split())


@pytest.mark.parametrize("words", RELEASED["json"])
def test_json_keeps_its_keys(words, capsys, monkeypatch):
    monkeypatch.chdir(content.root())
    main([*words.split("|"), "--json"])
    data = json.loads(capsys.readouterr().out)
    inner = {f"{key}/{part}" for key, value in data.items() if isinstance(value, dict) for part in value}
    assert set(RELEASED["json"][words].split()) <= {*data, *inner}


def test_a_forms_box_stays_the_same_when_the_row_changes():
    from toltools.widgets import exercise

    form = exercise("hole-distance")
    box = form.fields["nominal"]
    box.value = "69,993"
    form.row.value = "row 2"
    assert form.fields["nominal"] is box and box.value == ""
    form.row.value = "row 1"
    assert box.value == "69,993"
