"""Reads the hand-off's YAML files, and marks what is published from them."""

import json
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path
from typing import Any

import yaml

from publisher.staging import MODULE

# Tags that say which hand-off made something, and from what.
OWNER_TAG = "ml-spark-owner"
DIGEST_TAG = "ml-spark-digest"

FIELDS_WITH_PATHS = {"code", "component", "conda_file", "create_job", "path"}


def read_definition(file: Path) -> dict[str, Any]:
    return dict(yaml.safe_load(file.read_bytes()))


def digest_of(definition: dict[str, Any], folder: Path, with_module: bool = True) -> str:
    """Changes whenever the definition does, or any file that it leads to."""
    digest = sha256(json.dumps(definition, sort_keys=True).encode())
    for field, relative in paths_in(definition):
        target = folder / relative
        if field in ("component", "create_job"):
            digest.update(digest_of(read_definition(target), target.parent).encode())
            continue
        for name, file in files_at(target).items():
            if with_module or name != MODULE:
                digest.update(name.encode() + sha256(file.read_bytes()).digest())
    return digest.hexdigest()[:32]


def paths_in(mapping: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for field, value in mapping.items():
        if field in FIELDS_WITH_PATHS and isinstance(value, str) and value.startswith(("./", "../")):
            yield field, value
        elif field == "jobs":
            for step in value.values():
                yield from paths_in(step)
        elif field == "environment":
            yield from paths_in(value)


def files_at(path: Path) -> dict[str, Path]:
    """A file, or those below a folder, by relative name and in order."""
    if path.is_file():
        return {path.name: path}
    files = (file for file in path.rglob("*") if file.is_file() and "__pycache__" not in file.relative_to(path).parts)
    return dict(sorted((file.relative_to(path).as_posix(), file) for file in files))
