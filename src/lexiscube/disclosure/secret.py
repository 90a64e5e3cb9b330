"""The secret from which noise, samples and new ids are drawn."""

import codecs
import hashlib
import os
import re
import secrets
from contextlib import suppress
from functools import cache
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.privacy import restrict

SECRET_FILE = "secret.key"
SECRET_VARIABLE = "LEXISCUBE_SECRET"
PREFIX = b"lexiscube-"
"""It tells a new secret from one of version 0.1, wherever the secret is taken."""


def load_secret(folder: Path) -> str:
    """Give the study's secret as 32 hex digits, making secret.key on the first call.

    What is returned is a digest, so that a secret of any length or spelling is safe and quick to
    hash in SQL. It reproduces the noise just as the secret does: guard it alike.
    """
    return hashlib.sha256(_text(folder)).hexdigest()[:32]


def has_secret(folder: Path) -> bool:
    return SECRET_VARIABLE in os.environ or (folder / SECRET_FILE).exists()


def source() -> str:
    return SECRET_VARIABLE if SECRET_VARIABLE in os.environ else SECRET_FILE


@cache
def fingerprint(digest: str) -> str:
    """Name a secret in public. The hash is a slow one, in case the secret could be guessed."""
    return "key-" + hashlib.pbkdf2_hmac("sha256", digest.encode(), b"lexiscube", 50_000).hex()[:12]


def is_from_first_version(folder: Path) -> bool:
    """Whether the secret is as version 0.1 made them: 64 random hex digits, and no prefix."""
    try:
        text = _text(folder) if has_secret(folder) else b""
    except Refusal:  # the build will say so
        return False
    return bool(re.fullmatch(b"[0-9a-f]{64}", text)) and text.count(text[:8]) == 1


def _text(folder: Path) -> bytes:
    given = os.environ.get(SECRET_VARIABLE)
    if given is None:
        return _stored_secret(folder / SECRET_FILE)
    if not (secret := os.fsencode(given).strip()):
        # Usually a CI variable that was never filled in. A fresh secret would be a second draw.
        raise Refusal(
            f"{SECRET_VARIABLE} is set but empty. Give it the study's secret, "
            f"or unset it to use {SECRET_FILE}."
        )
    return secret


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
            file.write(PREFIX + secrets.token_hex(32).encode() + b"\n")
            file.flush()
            os.fsync(file.fileno())
    except BaseException:
        path.unlink()
        raise
