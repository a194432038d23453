"""Schemathesis makes requests from /openapi.json: what it allows must be taken, and what it forbids refused."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
TABLE = "type,id,roles,grants\nclient,app,Admin,\nuser,ana,,orders:read\n"


@pytest.mark.parametrize("selection", ["--exclude-path-regex", "--include-path-regex"], ids=["bearer", "token"])
def test_the_server_does_what_its_document_says(server, selection):
    server.run("import", "-", given=TABLE)
    secret = server.run("secret", "app")
    server.start()
    bearer = ["--header", f"Authorization: Bearer {server.token('app', secret)}"]
    command = [
        *[Path(sys.executable).with_name("schemathesis"), "run", f"{server.url}/openapi.json"],
        *[selection, "/oauth/token$", *(bearer if selection == "--exclude-path-regex" else [])],
        *"--checks all --phases coverage,fuzzing --max-examples 25 --seed 1 --generation-database none".split(),
        *"--suppress-health-check all --request-timeout 90 --no-shrink --no-color".split(),
    ]
    settings = {"SCHEMATHESIS_HOOKS": str(HERE / "openapi_hooks.py"), "CLIENT_SECRET": secret}
    run = subprocess.run(command, cwd=server.folder, env=os.environ | settings, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
