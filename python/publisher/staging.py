"""Fills the names that only the deploy knows into a copy of the hand-off."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from publisher.manifest import Manifest

MODULE = "spark_connections.py"


@contextmanager
def staged(folder: Path, manifest: Manifest) -> Iterator[Path]:
    """The hand-off as it is published. The folder itself is left as synth wrote it."""
    if not manifest.names:
        yield folder
        return
    with TemporaryDirectory() as scratch:
        copy = shutil.copytree(folder, Path(scratch, "hand-off"))
        for module in copy.rglob(MODULE):
            with module.open("a", encoding="utf-8", newline="\n") as file:
                file.write(statement_for(manifest.names))
        for connection, names in manifest.names.items():
            if f"{connection}.ipynb" in manifest.files:
                fill_notebook(copy / f"{connection}.ipynb", statement_for({connection: names}))
        yield copy


def statement_for(names: dict[str, dict[str, str]]) -> str:
    return f"\nDEPLOYED_NAMES.update({names!r})\n"


def fill_notebook(path: Path, statement: str) -> None:
    notebook = json.loads(path.read_bytes())
    next(cell for cell in notebook["cells"] if cell["id"] == "module")["source"] += statement
    path.write_bytes(json.dumps(notebook).encode())
