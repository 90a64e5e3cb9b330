"""The server offers the release folder, and nothing else."""

import socket
import subprocess
import sys
from urllib.request import urlopen

import pytest

from lexiscube.cli.serve import serve
from lexiscube.errors import Refusal
from lexiscube.server import HOST, create_app, create_server


@pytest.fixture
def client(tmp_path):
    for name in ["release/index.html", "release/site/a.js", "release/.hidden", "secret.key",
                 "release-old/index.html", "restricted/people.csv"]:  # fmt: skip
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(name)
    (tmp_path / "release/key").symlink_to(tmp_path / "secret.key")
    (tmp_path / "release/samples").symlink_to(tmp_path / "restricted")
    (tmp_path / "release/loop").symlink_to(tmp_path / "release/loop")
    return create_app(tmp_path / "release").test_client()


def test_files_are_served_with_their_type(client):
    assert client.get("/").text == "release/index.html"
    assert client.get("/site/a.js").mimetype == "text/javascript"
    assert client.put("/index.html").status_code == 405


@pytest.mark.parametrize(
    "path",
    ["../secret.key", "%2e%2e/secret.key", "site/..%2f..%2fsecret.key", "..%5csecret.key",
     "../release-old/index.html", "key", "samples/people.csv", ".hidden", "site", "site/", "loop",
     "index.html%00", "x" * 5000, "%2f{folder}/secret.key"],
    ids=lambda path: path[:30],
)  # fmt: skip
def test_nothing_else_is_served(client, tmp_path, path):
    assert client.get("/" + path.format(folder=tmp_path), follow_redirects=True).status_code == 404


@pytest.mark.parametrize("path", ["/", "/wms?request=GetCapabilities"])
def test_a_foreign_host_header_is_refused(client, path):
    response = client.get(path, headers={"Host": "statistics.example:8000"})
    assert response.status_code == 400
    assert "release/index.html" not in response.text


def test_a_port_in_use_is_a_refusal(tmp_path):
    with socket.create_server((HOST, 0)) as taken, pytest.raises(Refusal, match="--port"):
        create_server(tmp_path, taken.getsockname()[1])


def test_the_command_serves_on_this_machine_alone(study):
    command = [sys.executable, "-m", "lexiscube", "serve", study.folder, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = next(line for line in process.stdout if line.startswith("Pages")).split()[1]
            assert address.startswith("http://127.0.0.1:")
            assert urlopen(address).read() == (study.release / "index.html").read_bytes()
        finally:
            process.terminate()
    server = create_server(study.release, 0)
    assert server.socket.getsockname()[0] == "127.0.0.1"
    server.close()


def test_the_command_asks_for_an_export_first(tmp_path):
    with pytest.raises(Refusal, match="lexiscube export"):
        serve(tmp_path)
