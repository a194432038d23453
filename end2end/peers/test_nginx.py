"""A real nginx with docs/deploy/nginx.conf, in which only addresses and paths are replaced."""

import socket
import subprocess
import time
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import quote

import pytest
import requests
from conftest import ROOT, Server

PASSWORD: str = "a password for the tests"


class Browser(requests.Session):
    """Sends the console's forms as a browser without JavaScript does."""

    def __init__(self, url: str, certificate: Path) -> None:
        super().__init__()
        self.url: str = url
        self.trust_env = False
        self.verify = str(certificate)
        self.headers.update({"Accept": "text/html", "Origin": url})

    def submit(self, page: requests.Response, action: str, **typed: str) -> requests.Response:
        assert page.status_code == 200
        fields: dict[str, str] = next(form for form in Forms(page.text).all if form.get("_action") == action)
        return self.post(page.url, fields | typed, headers={"Referer": page.url})


class Forms(HTMLParser):
    def __init__(self, page: str) -> None:
        super().__init__()
        self.all: list[dict[str, str]] = []
        self.feed(page)

    def handle_starttag(self, tag: str, attributes: list[tuple[str, str | None]]) -> None:
        given: dict[str, str] = {name: value or "" for name, value in attributes}
        if tag == "form":
            self.all.append({})
        elif tag == "input" and given.get("type") == "hidden":
            self.all[-1][given["name"]] = given.get("value", "")


def write_configuration(folder: Path, port: int, upstream: str) -> None:
    site: str = (ROOT / "docs/deploy/nginx.conf").read_text()
    for sample, here in [
        ("127.0.0.1:3000", upstream),
        ("listen 443", f"listen 127.0.0.1:{port}"),
        ("/etc/ssl/grantline/", f"{folder}/"),
        ("/var/log/nginx/", f"{folder}/"),
    ]:
        assert sample in site
        site = site.replace(sample, here)
    kinds: list[str] = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    temporary: str = "".join(f"{kind}_temp_path {folder}/{kind};\n" for kind in kinds)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/nginx.pid; error_log {folder}/error.log info;\n"
        f"events {{}}\nhttp {{\naccess_log {folder}/access.log;\n{temporary}{site}}}\n"
    )
    certify: str = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=tests"
        " -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out fullchain.pem"
    )
    subprocess.run(certify.split(), cwd=folder, check=True)


@pytest.fixture
def browser(server: Server, tmp_path: Path) -> Iterator[Browser]:
    # The port stays bound until nginx starts, so that the server cannot be given the same one.
    with socket.create_server(("127.0.0.1", 0)) as reserved:
        port: int = reserved.getsockname()[1]
        url: str = f"https://127.0.0.1:{port}"
        server.start("--public-url", url, "--trusted-proxies", "127.0.0.1")
        write_configuration(tmp_path, port, server.url.removeprefix("http://"))
    nginx = subprocess.Popen(["nginx", "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"])
    try:
        # nginx writes this file once it listens.
        while not (tmp_path / "nginx.pid").exists():
            assert nginx.poll() is None, "nginx did not start"
            time.sleep(0.02)
        yield Browser(url, tmp_path / "fullchain.pem")
    finally:
        nginx.kill()
        nginx.wait()


def set_up(server: Server, browser: Browser) -> requests.Response:
    page: requests.Response = browser.get(server.link("/setup"))
    return browser.submit(page, "/api/set_up", id="admin", name="Admin", password=PASSWORD)


def test_no_log_holds_the_set_up_token_even_when_the_server_is_down(server, browser, tmp_path):
    link = server.link("/setup")
    assert set_up(server, browser).url == f"{browser.url}/admin"
    server.stop()
    assert browser.get(link).status_code == 502
    assert browser.post(f"{browser.url}/api/set_up", headers={"Referer": link}).status_code == 502
    # nginx logs a request after answering it, and so before it answers the next.
    browser.get(f"{browser.url}/healthz")

    logs = {log.name: log.read_text() for log in tmp_path.glob("*.log")}
    assert "GET /setup 502" in logs["grantline.log"] and "POST /api/set_up 502" in logs["grantline.log"]
    token = link.split("token=")[1]
    assert [name for name, text in logs.items() if token in text] == []


@pytest.mark.parametrize("letter", ["审", "𠮷"])
def test_a_role_with_the_longest_id_can_be_edited(server, browser, letter):
    role = letter * 128
    assert set_up(server, browser).status_code == 200
    imported = browser.post(f"{browser.url}/v1/import", f"type,id\nrole,{role}\nrole,Inner\n".encode())
    assert imported.status_code == 200

    page = browser.get(f"{browser.url}/admin/role?id={quote(role)}")
    preview = browser.submit(page, "/api/add_link", list="roles", target="Inner")
    done = browser.submit(preview, "/api/apply_draft")
    assert done.status_code == 200
    assert f"role,{role},,,Inner" in server.run("export")

    # The longest address of all: signing in on the way to that preview.
    browser.cookies.clear()
    signing_in = browser.get(preview.url)
    assert signing_in.status_code == 200 and "/sign-in?next=" in signing_in.url
