"""The commands' own text comes from the catalogue."""

import json
import os
from pathlib import Path

import pseudo
import pytest

from toltools.commands.cli import main
from toltools.commands.renewing.renewal import Renewal
from toltools.commands.renewing.summary import changes


def test_what_renewing_says(in_pseudo):
    names = ["A", "B"]
    done = Renewal(Path("F"), names, names, names, names, names, {"C": "D"}, Path("G"), True, True)
    lines = changes(done)
    assert len(lines) == 12 and pseudo.leaks("\n".join(lines)) == []


def test_lab_hands_its_language_to_the_server(tmp_path, monkeypatch, capsys):
    def become_server(_program, _words, environment):
        raise SystemExit(environment["TOLTOOLS_LANG"])

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "execve", become_server)
    monkeypatch.setattr("subprocess.call", lambda words, cwd, env: become_server(None, words, env))
    with pytest.raises(SystemExit, match="^cs$"):
        main(["lab", "kurz 1.5", "--lang", "cs"])
    assert f"Kurz je ve složce {tmp_path.resolve() / 'kurz 1.5'} " in capsys.readouterr().out


def test_a_tolerance_class_in_czech(capsys):
    assert main(["fit", "22 H9", "--lang", "cs"]) == 0
    assert capsys.readouterr().out == "22 H9 +0,052/0\nmezní rozměry 22 až 22,052, tolerance 0,052\n"


@pytest.mark.parametrize("designation", ["22 H9", "50 H7/g6"])
def test_json_is_the_same_but_for_its_advice(designation, capsys):
    printed = []
    for language in ("en", "cs"):
        assert main(["fit", designation, "--json", "--lang", language]) == 0
        printed.append({**json.loads(capsys.readouterr().out), "use": None})
    assert printed[0] == printed[1]


@pytest.mark.parametrize("words", [["--lang", "cs"], ["--lang=cs"]])
def test_the_language_may_stand_before_the_command(words, capsys):
    assert main([*words, "fit", "22 H9"]) == 0
    assert "22 H9 +0,052/0" in capsys.readouterr().out
