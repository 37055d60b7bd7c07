"""Creates and updates the program's schedules, and disables those that have left it."""

from functools import partial
from pathlib import Path
from typing import Any

from azure.ai.ml.entities._load_functions import load_schedule
from azure.core.exceptions import ResourceNotFoundError

from publisher.definitions import DIGEST_TAG, OWNER_TAG, digest_of, read_definition
from publisher.failures import PublishError
from publisher.progress import Change, Kept, Plan, Progress
from publisher.workspace import Workspace

# In place of the digest. It tells a schedule that left the program from one that a person has paused.
REMOVED = "removed"


def publish_schedules(workspace: Workspace, folder: Path, progress: Progress, assets_are_current: bool) -> None:
    for file in workspace.manifest.workloads["schedule"]:
        plan = partial(plan_schedule, workspace, folder / file)
        waiting = partial(Kept, "It may read an asset that failed above.")
        progress.step(f"schedule {Path(file).stem}", plan if assets_are_current else waiting)


def plan_schedule(workspace: Workspace, file: Path) -> Plan:
    definition = read_definition(file)
    name, owner, digest = definition["name"], workspace.manifest.owner, digest_of(definition, file.parent)

    def create() -> None:
        schedule = load_schedule(file)
        schedule.tags = definition.get("tags", {}) | {OWNER_TAG: owner, DIGEST_TAG: digest}
        workspace.ml.schedules.begin_create_or_update(schedule).result()

    try:
        current = workspace.ml.schedules.get(name)
    except ResourceNotFoundError:
        return Change("created", create)
    tags = current.tags or {}
    if tags.get(OWNER_TAG) != owner:
        raise PublishError("Someone else made a schedule of this name. Disable and delete theirs, or rename yours.")
    if not current.is_enabled and tags.get(DIGEST_TAG) != REMOVED:
        return Kept(f"Someone has disabled it. To resume, run `az ml schedule enable --name {name}` and publish again.")
    return None if tags.get(DIGEST_TAG) == digest else Change("updated", create)


def disable_removed_schedules(workspace: Workspace, progress: Progress) -> None:
    wanted = {Path(file).stem for file in workspace.manifest.workloads["schedule"]}
    # It lists only those that are enabled.
    for schedule in list(workspace.ml.schedules.list()):
        if (schedule.tags or {}).get(OWNER_TAG) == workspace.manifest.owner and schedule.name not in wanted:
            progress.step(
                f"schedule {schedule.name}", partial(Change, "disabled", partial(disable, workspace, schedule))
            )


def disable(workspace: Workspace, schedule: Any) -> None:
    schedule.tags[DIGEST_TAG] = REMOVED
    workspace.ml.schedules.begin_create_or_update(schedule).result()
    workspace.ml.schedules.begin_disable(schedule.name).result()
