"""Puts the notebooks and the module in a folder that the studio shows."""

import json
from contextlib import suppress
from functools import partial
from hashlib import sha256
from pathlib import Path, PurePosixPath

from azure.core.exceptions import ResourceExistsError, ResourceNotFoundError

from publisher.progress import Change, Kept, Plan, Progress
from publisher.workspace import Workspace

# The hash of a file as it was published. If the file's own differs, someone has changed it.
PUBLISHED_HASH = "mlsparksha256"


def publish_notebooks(workspace: Workspace, folder: Path, progress: Progress) -> None:
    manifest = workspace.manifest
    config = {
        "subscription_id": manifest.subscription_id,
        "resource_group": manifest.resource_group,
        "workspace_name": manifest.workspace,
    }
    contents = {name: (folder / name).read_bytes() for name in manifest.files}
    contents["config.json"] = json.dumps(config, indent=2).encode() + b"\n"
    for name, content in contents.items():
        path = PurePosixPath("Users", "ml-spark", manifest.owner, name)
        progress.step(str(path), partial(plan_file, workspace, path, content))


def plan_file(workspace: Workspace, path: PurePosixPath, content: bytes) -> Plan:
    file = workspace.share.get_file_client(str(path))
    try:
        published = (file.get_file_properties().metadata or {}).get(PUBLISHED_HASH)
        current = sha256(file.download_file().readall()).hexdigest()
    except ResourceNotFoundError:
        return Change("uploaded", partial(upload, workspace, path, content, replaces=False))
    if current == sha256(content).hexdigest():
        return None
    if current != published:
        return Kept("Someone has changed it. To get the current one, rename or delete theirs.")
    return Change("updated", partial(upload, workspace, path, content, replaces=True))


def upload(workspace: Workspace, path: PurePosixPath, content: bytes, replaces: bool) -> None:
    for parent in reversed(path.parents[:-1]):
        with suppress(ResourceExistsError):
            workspace.share.create_directory(str(parent))
    # Azure Files creates a file before it takes the content, and a half-written one would look edited.
    draft = workspace.share.get_file_client(str(path.with_name(f".{path.name}.draft")))
    draft.upload_file(content, metadata={PUBLISHED_HASH: sha256(content).hexdigest()})
    draft.rename_file(str(path), overwrite=replaces)
