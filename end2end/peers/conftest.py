"""The built binary, on a database of its own and a free port, for other people's tools to talk to."""

import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest
import requests

ROOT: Path = Path(__file__).resolve().parents[2]
BINARY: str = os.environ.get("GRANTLINE_BINARY", str(ROOT / "target/debug/grantline"))


class Server:
    def __init__(self, folder: Path) -> None:
        self.folder: Path = folder
        self.url: str = ""
        self.banner: str = ""
        self.child: subprocess.Popen[str] | None = None

    def run(self, *arguments: str, given: str = "") -> str:
        """Runs a command on this server's database and returns its output."""
        return subprocess.check_output([BINARY, *arguments], cwd=self.folder, input=given, encoding="utf-8").strip()

    def start(self, *flags: str) -> None:
        command: list[str] = [BINARY, "serve", "--listen", "127.0.0.1:0", "--log-level", "warn", *flags]
        self.child = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, encoding="utf-8")
        assert self.child.stdout
        for line in self.child.stdout:
            self.banner += line
            if line.startswith("Listening on "):
                self.url = line.split()[-1]
                return
        pytest.fail("the server ended without listening")

    def link(self, part: str) -> str:
        """The URL in its banner that holds `part`."""
        return next(word for word in self.banner.split() if part in word)

    def token(self, client: str, secret: str) -> str:
        form: dict[str, str] = {"grant_type": "client_credentials"}
        return requests.post(f"{self.url}/oauth/token", form, auth=(client, secret)).json()["access_token"]

    def stop(self) -> None:
        if self.child:
            self.child.kill()
            self.child.communicate()
            self.child = None


@pytest.fixture
def server(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[Server]:
    """Not yet started. No setting of whoever runs the tests leads to a real database or through a proxy."""
    for name in list(os.environ):
        if name.startswith("GRANTLINE_") or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    made = Server(tmp_path)
    yield made
    made.stop()
