"""Registers environments, data assets and components."""

from functools import partial
from pathlib import Path
from typing import Any

from azure.ai.ml import load_component, load_data, load_environment
from azure.core.exceptions import ResourceNotFoundError

from publisher.definitions import DIGEST_TAG, OWNER_TAG, digest_of, files_at, read_definition
from publisher.failures import PublishError
from publisher.progress import Change, Kept, Plan, Progress
from publisher.workspace import BLOB_STORE_URI, Workspace

# In the order in which they are registered.
LOADERS: dict[str, Any] = {"environment": load_environment, "data": load_data, "component": load_component}


def publish_assets(workspace: Workspace, folder: Path, progress: Progress) -> bool:
    """Returns false if any failed."""
    outcomes = [
        progress.step(f"{kind} {Path(file).stem}", partial(plan_asset, workspace, kind, folder / file))
        for kind in LOADERS
        for file in workspace.manifest.workloads[kind]
    ]
    return all(outcomes)


def operations_on(workspace: Workspace, kind: str) -> Any:
    ml = workspace.ml
    return {"environment": ml.environments, "data": ml.data, "component": ml.components}[kind]


def plan_asset(workspace: Workspace, kind: str, file: Path) -> Plan:
    definition = read_definition(file)
    name, version = definition["name"], definition.get("version")
    # Azure lets a version's description and tags change, and nothing else. In a component they are part of the rest.
    fixed = definition if kind == "component" else definition | {"description": None, "tags": None}
    # The module changes with every connection, which must not use up a version that the program has fixed.
    digest = digest_of(fixed, file.parent, with_module=version is None)
    tags = definition.get("tags", {}) | {OWNER_TAG: workspace.manifest.owner, DIGEST_TAG: digest}
    register = partial(register_asset, workspace, kind, file, tags)

    current = registered(operations_on(workspace, kind), name, version)
    is_same = current is not None and (current.tags or {}).get(DIGEST_TAG) == digest
    if current is None or (version is None and not is_same):
        return Change("registered", register)
    if (current.tags or {}).get(OWNER_TAG) != workspace.manifest.owner:
        return None if is_same else Kept(f"Someone else registered version {version}.")
    if not is_same:
        raise PublishError(f"Version {version} is registered with other content. Give it a new version, or none.")
    is_described = (current.description or "") == definition.get("description", "")
    return None if kind == "component" or (is_described and current.tags == tags) else Change("updated", register)


def registered(operations: Any, name: str, version: str | None) -> Any:
    """That version, or else the newest. None if there is none."""
    try:
        if version is not None:
            return operations.get(name, version=version)
        has_versions = next(iter(operations.list(name=name)), None) is not None
        return operations.get(name, label="latest") if has_versions else None
    except ResourceNotFoundError:
        return None


def register_asset(workspace: Workspace, kind: str, file: Path, tags: dict[str, str]) -> None:
    asset = LOADERS[kind](file)
    asset.tags = tags
    path = read_definition(file).get("path", "")
    if path.startswith("./"):
        asset.path = upload_data(workspace, file.parent / path, f"ml-spark/data/{asset.name}/{tags[DIGEST_TAG]}")
    operations_on(workspace, kind).create_or_update(asset)


def upload_data(workspace: Workspace, source: Path, folder: str) -> str:
    """The SDK's own upload refuses to overwrite what a broken one has left, and so would never finish."""
    for name, file in files_at(source).items():
        with file.open("rb") as content:
            workspace.blobs.upload_blob(f"{folder}/{name}", content, overwrite=True)
    return f"{BLOB_STORE_URI}/{folder}/{source.name if source.is_file() else ''}"
