"""What a live site fetches, from stand-ins on loopback."""

import hashlib
import socket

import pytest
from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION
from static_site import CLOSED_PORT, static_server

from toltools.commands.cli import main
from toltools.exchange.live import downloads

WHEELS = {
    "numpy": b"a stand-in for NumPy",
    "matplotlib": b"and for matplotlib",
    "cycler": b"which needs this",
}
LOCK = {
    name: {"file_name": f"{name}.whl", "sha256": hashlib.sha256(data).hexdigest(), "depends": []}
    for name, data in WHEELS.items()
}
LOCK["matplotlib"]["depends"] = ["numpy", "cycler"]


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """Its address. The cache is empty."""
    monkeypatch.setenv("TOLTOOLS_CACHE", str(tmp_path / "cache"))
    for name, data in WHEELS.items():
        (tmp_path / f"{name}.whl").write_bytes(data)
    with static_server(tmp_path) as address:
        yield address


def test_the_kernel_is_made_for_the_pinned_pyodide():
    assert downloads.PYODIDE_VERSION == PYODIDE_VERSION


def test_wheels_are_fetched_once_and_a_damaged_copy_again(mirror, tmp_path):
    wheels = {f"{name}.whl": data for name, data in WHEELS.items()}
    assert downloads.compiled_packages(LOCK, mirror) == downloads.Compiled(LOCK, wheels)
    assert downloads.compiled_packages(LOCK, CLOSED_PORT).wheels == wheels
    next(tmp_path.rglob(LOCK["numpy"]["sha256"])).write_bytes(b"damaged")
    assert downloads.compiled_packages(LOCK, mirror).wheels == wheels


def test_a_wrong_hash_is_neither_used_nor_kept(mirror, tmp_path):
    (tmp_path / "numpy.whl").write_bytes(b"something else")
    found = downloads.compiled_packages(LOCK, mirror)
    assert "wrong hash" in found.failure and not found.wheels and not (tmp_path / "cache").exists()


def test_numpy_stays_if_a_part_of_matplotlib_is_refused(mirror, tmp_path):
    (tmp_path / "cycler.whl").unlink()
    found = downloads.compiled_packages(LOCK, mirror)
    assert "refused cycler.whl with status 404" in found.failure
    assert list(found.entries) == ["numpy"] and list(found.wheels) == ["numpy.whl"]


def test_a_closed_port_and_a_silent_server(mirror, monkeypatch):
    assert (
        downloads.compiled_packages(LOCK, CLOSED_PORT).failure == "Cannot fetch numpy.whl from 127.0.0.1:9."
    )
    monkeypatch.setattr(downloads, "PATIENCE", 0.2)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        found = downloads.compiled_packages(LOCK, f"http://127.0.0.1:{silent.getsockname()[1]}")
    assert "took too long" in found.failure


def test_npms_settings_name_the_registry_and_a_failure_leaves_the_old_site(
    mirror, tmp_path, monkeypatch, capsys
):
    site, package = tmp_path / "site", tmp_path / "npm" / "pyodide" / "-" / f"pyodide-{PYODIDE_VERSION}.tgz"
    package.parent.mkdir(parents=True)
    package.write_bytes(b"not Pyodide")
    site.mkdir()
    old = "<!-- toltools course --> The old site."
    (site / "index.html").write_text(old)
    (tmp_path / "npmrc").write_text(f"fund=false\nregistry = {mirror}/npm/\n")
    for name in ("npm_config_registry", "NPM_CONFIG_REGISTRY", "npm_config_userconfig"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("NPM_CONFIG_USERCONFIG", str(tmp_path / "npmrc"))
    words = ["export", str(site), "--live", "--numpy-from", CLOSED_PORT]
    assert main(words) == 2 and "wrong hash" in capsys.readouterr().err
    monkeypatch.setenv("NPM_CONFIG_REGISTRY", CLOSED_PORT)
    assert main(words) == 2 and "from 127.0.0.1:9." in capsys.readouterr().err
    assert [path.read_text() for path in site.iterdir()] == [old]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--numpy-from", CLOSED_PORT], "without --live"),
        (["--live", "--numpy-from", "wheels"], "begins with http"),
        (["--live", "--numpy-from", CLOSED_PORT], "holds other files"),
    ],
)
def test_refusals(tmp_path, capsys, words, cause):
    (tmp_path / "thesis.txt").touch()
    assert main(["export", str(tmp_path), *words]) == 2 and cause in capsys.readouterr().err
