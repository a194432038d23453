"""Prometheus' own linter reads the metrics."""

import subprocess

import pytest
import requests


@pytest.mark.parametrize("accept", ["text/plain", "text/plain;version=0.0.4", "*/*", None])
def test_promtool_finds_nothing_wrong(server, accept):
    server.start("--metrics-listen", "127.0.0.1:0")
    # The histogram has no samples before the first request.
    for has_samples in [False, True]:
        text = requests.get(server.link("/metrics"), headers={"Accept": accept}).text
        assert ("grantline_http_request_duration_seconds_bucket" in text) == has_samples
        lint = subprocess.run(["promtool", "check", "metrics"], input=text, capture_output=True, text=True)
        assert (lint.returncode, lint.stdout + lint.stderr) == (0, ""), text
        requests.get(f"{server.url}/healthz")
