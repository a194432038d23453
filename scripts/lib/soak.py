"""The load behind scripts/soak: steady mixed traffic, with a quarter of the connections dropped."""

import argparse
import collections
import http.client
import json
import os
import random
import socket
import statistics
import struct
import subprocess
import sys
import tempfile
import time
import urllib.parse
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

WORKERS: int = 4
REQUESTS_A_SECOND: int = 100
USERS: int = 500
PASSWORD: str = "a password for the soak"
FORM: dict[str, str] = {"Content-Type": "application/x-www-form-urlencoded"}
# The last fifth of the run may hold this much more memory than the second.
GROWTH_ALLOWED: float = 1.10


@dataclass
class Call:
    method: str
    path: str
    headers: dict[str, str]
    body: str = ""
    expected: tuple[int, ...] = (200,)


def send(address: str, call: Call) -> tuple[http.client.HTTPResponse, str]:
    connection: http.client.HTTPConnection = http.client.HTTPConnection(address, timeout=60)
    try:
        connection.request(call.method, call.path, call.body, call.headers)
        response: http.client.HTTPResponse = connection.getresponse()
        body: str = response.read().decode()
    finally:
        connection.close()
    if response.status not in call.expected:
        raise RuntimeError(f"{call.method} {call.path} answered {response.status}: {body[:200]}")
    return response, body


def drop(address: str, call: Call, dice: random.Random) -> None:
    """Resets the connection in the middle of the request, or while the server works on it."""
    headers: dict[str, str] = {**call.headers, "Host": address, "Content-Length": str(len(call.body))}
    lines: str = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    request: bytes = f"{call.method} {call.path} HTTP/1.1\r\n{lines}\r\n{call.body}".encode()
    host, port = address.split(":")
    with socket.create_connection((host, int(port))) as link:
        link.sendall(request[: dice.choice([dice.randrange(len(request)), len(request)])])
        time.sleep(dice.random() / 100)
        link.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))


def choose(dice: random.Random, bearer: dict[str, str], cookie: dict[str, str]) -> Call:
    user: str = f"user-{dice.randrange(USERS)}"
    roll: float = dice.random()
    if roll < 0.80:
        question: dict[str, dict[str, str]] = {
            "subject": {"type": "user", "id": user},
            "action": {"name": "read"},
            "resource": {"type": "orders", "id": "1"},
        }
        return Call("POST", "/access/v1/evaluation", {**bearer, "Content-Type": "application/json"}, json.dumps(question))
    if roll < 0.90:
        return Call("GET", dice.choice(["/admin/users", f"/admin/user?id={user}", "/admin/audit"]), cookie)
    if roll < 0.94:
        table: str = f"id,name\n{user},Name {dice.randrange(1000)}\n"
        return Call("POST", "/v1/import", {**bearer, "Content-Type": "text/csv"}, table)
    if roll < 0.995:
        return Call("GET", "/v1/export", {"Cookie": f"grantline={dice.getrandbits(84):021x}A"}, expected=(401,))
    return Call("POST", "/api/sign_in", FORM, f"id={user}&password=not+the+password", (401, 429))


def work(address: str, seed: int, end: float, bearer: dict[str, str], cookie: dict[str, str]) -> collections.Counter[str]:
    dice: random.Random = random.Random(seed)
    counts: collections.Counter[str] = collections.Counter()
    while (started := time.monotonic()) < end:
        call: Call = choose(dice, bearer, cookie)
        if dice.random() < 0.25:
            drop(address, call, dice)
            counts["dropped"] += 1
        else:
            send(address, call)
            counts["answered"] += 1
        time.sleep(max(0.0, started + WORKERS / REQUESTS_A_SECOND - time.monotonic()))
    return counts


def resident_mebibytes(server: subprocess.Popen[str]) -> float:
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(server.pid)])) / 1024


def load(server: subprocess.Popen[str], address: str, secret: str, seconds: int) -> list[float]:
    """Runs the traffic, and returns the server's memory at each second."""
    grant: dict[str, str] = {"grant_type": "client_credentials", "client_id": "robot", "client_secret": secret}
    token: str = json.loads(send(address, Call("POST", "/oauth/token", FORM, urllib.parse.urlencode(grant)))[1])["access_token"]
    sign_in: Call = Call("POST", "/api/sign_in", FORM, urllib.parse.urlencode({"id": "admin", "password": PASSWORD}))
    cookie: dict[str, str] = {"Cookie": send(address, sign_in)[0].headers["Set-Cookie"].split(";")[0]}
    end: float = time.monotonic() + seconds
    memory: list[float] = []
    with ThreadPoolExecutor(WORKERS) as pool:
        workers: list[Future[collections.Counter[str]]] = [
            pool.submit(work, address, seed, end, {"Authorization": f"Bearer {token}"}, cookie) for seed in range(WORKERS)
        ]
        while not all(worker.done() for worker in workers):
            memory.append(resident_mebibytes(server))
            time.sleep(1)
    counts: collections.Counter[str] = sum((worker.result() for worker in workers), collections.Counter())
    print(f"{counts['answered']} requests answered, {counts['dropped']} connections dropped")
    return memory


def soak(binary: Path, seconds: int, folder: Path) -> list[str]:
    """Returns what went wrong."""
    environment: dict[str, str] = {name: value for name, value in os.environ.items() if not name.startswith("GRANTLINE_")}

    def command(*arguments: str, typed: str = "") -> str:
        return subprocess.check_output([binary, *arguments], input=typed, text=True, cwd=folder, env=environment)

    users: str = "".join(f"user,user-{number},,orders:read\n" for number in range(USERS))
    (folder / "table.csv").write_text(f"type,id,roles,grants\nuser,admin,Admin,\nclient,robot,Admin,\n{users}")
    command("import", "table.csv")
    command("password", "admin", typed=PASSWORD)
    secret: str = command("secret", "robot").strip()

    with (folder / "log").open("w") as log:
        server: subprocess.Popen[str] = subprocess.Popen(
            [binary, "serve", "--listen", "127.0.0.1:0"], stdout=subprocess.PIPE, stderr=log, text=True, cwd=folder, env=environment
        )
    try:
        address: str = next(line for line in server.stdout or [] if line.startswith("Listening on")).strip().split("//")[1]
        memory: list[float] = load(server, address, secret, seconds)
    finally:
        server.terminate()
        server.wait()

    fifth: int = len(memory) // 5
    medians: list[float] = [statistics.median(memory[part * fifth : (part + 1) * fifth]) for part in range(5)]
    print("Resident MiB in each fifth of the run:", " ".join(f"{median:.1f}" for median in medians))
    faults: list[str] = [line for line in (folder / "log").read_text().splitlines() if "panicked" in line]
    if medians[4] > medians[1] * GROWTH_ALLOWED:
        faults.append("memory grew")
    if server.returncode != 0:
        faults.append(f"the server exited with {server.returncode}")
    return faults


def main() -> None:
    parser: argparse.ArgumentParser = argparse.ArgumentParser(prog="scripts/soak")
    parser.add_argument("binary", type=Path)
    parser.add_argument("seconds", type=int, nargs="?", default=300)
    arguments: argparse.Namespace = parser.parse_args()
    if not 10 <= arguments.seconds <= 3000:
        parser.error("the run must last from 10 to 3000 seconds")
    with tempfile.TemporaryDirectory() as folder:
        faults: list[str] = soak(arguments.binary.resolve(), arguments.seconds, Path(folder))
    if faults:
        sys.exit("\n".join(faults))
    print("No panic, and memory stayed flat")


if __name__ == "__main__":
    main()
