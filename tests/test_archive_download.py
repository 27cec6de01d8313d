"""The download, against a server on this machine. NIST's is never asked."""

import hashlib
import logging
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from etalam import EtalamError
from etalam.data.archive.download import download

CONTENT = bytes(range(256)) * 10_000
SHA256 = hashlib.sha256(CONTENT).hexdigest()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        answer = self.server.answers.pop(0)
        self.server.agents.append(self.headers["User-Agent"])
        if isinstance(answer, int):
            return self.send_error(answer)
        self.send_response(200)
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        return self.wfile.write(answer)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    """Gives its `answers` in turn: a status, or bytes."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr("pooch.core.time.sleep", lambda _: None)
    with HTTPServer(("127.0.0.1", 0), Handler) as local:
        local.address, local.agents = f"http://127.0.0.1:{local.server_port}/ThermoML.tgz", []
        threading.Thread(target=local.serve_forever, args=[0.01], daemon=True).start()
        yield local
        local.shutdown()


def test_it_is_fetched_once_with_progress_and_under_its_own_name(server, tmp_path, caplog):
    server.answers = [CONTENT]
    with caplog.at_level(logging.INFO, "etalam.progress"):
        for _ in range(2):
            assert download(server.address, SHA256, tmp_path / "new").read_bytes() == CONTENT
    assert [agent.partition("/")[0] for agent in server.agents] == ["etalam"]
    assert {"Fetching ThermoML.tgz: 1 of 3 MB", "Fetching ThermoML.tgz: 3 of 3 MB"} <= set(caplog.messages)


def test_a_busy_server_a_cut_and_wrong_bytes_are_tried_again(server, tmp_path):
    server.answers = [503, CONTENT[:1000], CONTENT[::-1], CONTENT]
    assert download(server.address, SHA256, tmp_path).read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("answer", "reason"),
    [(403, "answers 403"), (CONTENT[:9], "connection failed"), (CONTENT[::-1], "wrong checksum")],
    ids=["refused", "cut", "wrong"],
)
def test_a_failure_says_why_and_keeps_nothing(server, tmp_path, answer, reason):
    server.answers = [answer] * 2
    with pytest.raises(EtalamError, match=f"{reason}.* fetch it in a browser"):
        download(server.address, SHA256, tmp_path, retries=1)
    assert (server.answers, list(tmp_path.iterdir())) == ([], [])
