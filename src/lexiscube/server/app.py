"""The web application, and the server that runs it."""

import logging
import sys
from pathlib import Path

from flask import Flask, Response, abort, send_file
from waitress.server import TcpWSGIServer

from lexiscube.errors import Refusal
from lexiscube.server.files import released_file
from lexiscube.server.wms import answer

HOST = "127.0.0.1"

# Not left to the operating system, whose own list may call a script plain text.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".html": "text/html",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


def create_app(folder: Path) -> Flask:
    """Serve the release in ``folder``. Each request reads it anew, so it can be exported again."""
    folder = folder.absolute()
    app = Flask(__name__, static_folder=None)
    # Another site cannot read the release by pointing its own name at this machine.
    app.config["TRUSTED_HOSTS"] = [HOST, "localhost"]
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}

    @app.get("/wms")
    def wms() -> Response:
        return answer(folder)

    @app.get("/")
    @app.get("/<path:requested>")
    def file(requested: str = "index.html") -> Response:
        try:
            path = released_file(folder, requested)
        except FileNotFoundError:
            abort(404)
        return send_file(path, mimetype=_MEDIA_TYPES.get(path.suffix))

    @app.after_request
    def confine(response: Response) -> Response:
        response.headers["X-Content-Type-Options"] = "nosniff"
        # The data files are scripts, which any other site open in the browser could include.
        response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
        return response

    return app


class _Server(TcpWSGIServer):
    def set_reuse_addr(self) -> None:
        # On Windows it would let a second study take a port in use, and show the first's pages.
        if sys.platform != "win32":
            super().set_reuse_addr()


def create_server(folder: Path, port: int) -> TcpWSGIServer:
    """Listen on this machine alone; ``run()`` then serves. Port 0 takes any free port."""
    # A page asks for more files at once than there are threads, which is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        return _Server(create_app(folder), host=HOST, port=port, max_request_body_size=1024)
    except OSError as error:
        raise Refusal(
            f"Port {port} cannot be used: {error.strerror}. Choose another with --port."
        ) from error


def address_of(server: TcpWSGIServer) -> str:
    _, port = server.getsockname()
    return f"http://{HOST}:{port}/"
