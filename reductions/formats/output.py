"""Output files that appear whole or not at all."""

import os
import secrets
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from reductions.errors import InputError
from reductions.formats.text import FilePath


@contextmanager
def replacing(path: FilePath) -> Iterator[Path]:
    """A scratch path with the same suffix, which becomes ``path`` if the block succeeds."""
    given = Path(path)
    try:
        if os.fspath(path) == "-" or (given.exists() and not given.is_file()):
            with _streaming(given) as scratch:
                yield scratch
            return
        final = given.resolve()
        scratch = final.with_name(f".{secrets.token_hex(6)}{given.suffix}")
        try:
            scratch.touch(exist_ok=False)
            yield scratch
            if final.exists():
                shutil.copymode(final, scratch)
            scratch.replace(final)
        finally:
            scratch.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{given}: cannot be written ({error.strerror or error})") from None


@contextmanager
def _streaming(device: Path) -> Iterator[Path]:
    """Standard output, a pipe or a device cannot be renamed over, so it gets a finished copy."""
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder, f"output{device.suffix}")
        yield scratch
        if str(device) == "-":
            sys.stdout.flush()
            sys.stdout.buffer.write(scratch.read_bytes())
            sys.stdout.buffer.flush()
        else:
            device.write_bytes(scratch.read_bytes())


def require_writable(path: FilePath | None) -> None:
    """Fail before a long run, not after it."""
    if path is not None and (Path(path).is_dir() or not Path(path).parent.is_dir()):
        cause = "it is a folder" if Path(path).is_dir() else "its folder does not exist"
        raise InputError(f"{os.fspath(path)}: cannot be written ({cause})")


def write_bytes(path: FilePath, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def write_text(path: FilePath, text: str) -> None:
    """Write UTF-8 to a file, or to standard output for ``-``."""
    write_bytes(path, text.encode("utf-8", errors="backslashreplace"))
