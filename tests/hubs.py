"""Starts a real JupyterHub on loopback, set up by the lines that docs/hub.md gives."""

import os
import re
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from secrets import token_hex

from browser import KERNEL_IDLE

from toltools.course import content

PASSWORD = token_hex(12)
STUDENTS = ("student1", "student2")

# This spawner keeps nobody's files from anybody, so it is for tests only.
_SETTINGS = """
c.JupyterHub.bind_url = "http://127.0.0.1:{ports[0]}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{ports[1]}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{ports[2]}"
c.JupyterHub.authenticator_class = "shared-password"
c.SharedPasswordAuthenticator.user_password = {password!r}
c.Authenticator.allowed_users = {students!r}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.SimpleLocalProcessSpawner.args = [
    "--allow-root",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.extension_manager=readonly",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
c.Spawner.ip = "127.0.0.1"
c.Spawner.http_timeout = 120
"""


def documented_lines():
    page = (content.root() / "docs" / "hub.md").read_text(encoding="utf-8")
    return re.search("```python\n(.*?)```", page, re.S)[1]


@contextmanager
def hub(home, lines):
    """Yields the hub's address and its process. Each student's folder is `home / NAME`."""
    with ExitStack() as stack:
        probes = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(3)]
        ports = [probe.getsockname()[1] for probe in probes]
    homes = str(home / "{username}")
    settings = _SETTINGS.format(ports=ports, password=PASSWORD, students=set(STUDENTS), homes=homes)
    (home / "jupyterhub_config.py").write_text(settings + lines, encoding="utf-8")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    log = home / "hub.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [sys.executable, "-m", "jupyterhub"],
            cwd=home,
            env={**os.environ, "PATH": path},
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + 120
        while "JupyterHub is now running" not in log.read_text(encoding="utf-8"):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text(encoding="utf-8")
            time.sleep(0.2)
        yield f"http://127.0.0.1:{ports[0]}", process
    finally:
        process.terminate()  # it stops its proxy and the students' servers
        process.wait(60)


def log_in(page, address, name, password=PASSWORD):
    page.goto("about:blank")
    page.context.clear_cookies()
    page.goto(address)
    page.locator("#username_input").fill(name)
    page.locator("#password_input").fill(password)
    page.locator("#login_submit").click()


def wait_for_notebook(page, path):
    page.wait_for_url("**/user/*/lab/**")
    page.wait_for_function(f"window.jupyterapp?.shell.currentWidget?.context?.path === '{path}'")
    page.wait_for_function(KERNEL_IDLE)
