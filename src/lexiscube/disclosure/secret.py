"""The secret from which noise, samples and new ids are drawn."""

import codecs
import hashlib
import os
import secrets
from contextlib import suppress
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.privacy import restrict

SECRET_FILE = "secret.key"
SECRET_VARIABLE = "LEXISCUBE_SECRET"


def load_secret(folder: Path) -> str:
    """Give the study's secret as 32 hex digits, making secret.key on the first call.

    What is returned is a digest, so that a secret of any length or spelling is safe and quick to
    hash in SQL. It reproduces the noise just as the secret does: guard it alike.
    """
    given = os.environ.get(SECRET_VARIABLE)
    if given is None:
        secret = _stored_secret(folder / SECRET_FILE)
    elif not (secret := os.fsencode(given).strip()):
        # Usually a CI variable that was never filled in. A fresh secret would be a second draw.
        raise Refusal(
            f"{SECRET_VARIABLE} is set but empty. Give it the study's secret, "
            f"or unset it to use {SECRET_FILE}."
        )
    return hashlib.sha256(secret).hexdigest()[:32]


def _stored_secret(path: Path) -> bytes:
    try:
        if not path.exists():
            _create(path)
        # An editor may add a byte order mark or a line end; neither may change the noise.
        secret = _as_utf8(path.read_bytes()).removeprefix(codecs.BOM_UTF8).strip()
    except OSError as error:
        raise Refusal(
            f"{path} cannot be read or made: {error.strerror}. "
            f"Mend its permissions, or give the secret in {SECRET_VARIABLE}."
        ) from None
    if not secret:
        raise Refusal(
            f"{path} is empty. Restore it from your backup. If nothing has been published yet, "
            "delete it and a new one will be made."
        )
    return secret


def _as_utf8(stored: bytes) -> bytes:
    """PowerShell's `>` and Notepad's "Unicode" save a restored secret as UTF-16."""
    if stored.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        with suppress(UnicodeError):
            return stored.decode("utf-16").encode("ascii")
    return stored


def _create(path: Path) -> None:
    # Made private while it is closed and still empty.
    path.touch(mode=0o600, exist_ok=False)
    try:
        restrict(path)
        with path.open("wb") as file:
            file.write(secrets.token_hex(32).encode() + b"\n")
            file.flush()
            os.fsync(file.fileno())
    except BaseException:
        path.unlink()
        raise
