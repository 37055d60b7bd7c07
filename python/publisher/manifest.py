"""Reads publish.json, in which synth says what this hand-off holds."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class SparkCompute:
    """A compute that a smoke job can run on."""

    name: str
    # The instance type and runtime of serverless Spark. None for an attached pool.
    resources: dict[str, str] | None
    has_identity: bool
    # By who the job runs as ("user" or "managed"), and then by connection: "read", "write" or "either".
    access: dict[str, dict[str, str]]


@dataclass(frozen=True)
class Manifest:
    """One workspace's hand-off, with the values of the deploy filled in."""

    # Names this hand-off among others that publish to the same workspace.
    owner: str
    cloud: str
    subscription_id: str
    resource_group: str
    workspace: str
    # What goes to the studio.
    files: list[str]
    # The YAML files, by the `az ml` command group that takes them.
    workloads: dict[str, list[str]]
    # The account, container and vault names that synth did not know, by connection.
    names: dict[str, dict[str, str]]
    computes: list[SparkCompute]


def read_manifest(folder: Path, output: Callable[[str, str], str]) -> Manifest:
    def resolve(value: dict[str, Any]) -> Any:
        reference = value.get("$output")
        return value if reference is None else output(*reference)

    fields = json.loads((folder / "publish.json").read_text(encoding="utf-8"), object_hook=resolve)
    return Manifest(**fields | {"computes": [SparkCompute(**compute) for compute in fields["computes"]]})
