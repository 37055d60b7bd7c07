"""Loads every file under the hand-off folders in the ML SDK, and prints what the SDK would send for each."""

import json
import socket
import sys
from pathlib import Path
from typing import Any, NoReturn

import nbformat
from azure.ai.ml import MLClient, load_component, load_data, load_environment, load_job
from azure.ai.ml._utils._data_utils import read_local_mltable_metadata_contents
from azure.ai.ml.constants._common import SPARK_ENVIRONMENT_WARNING_MESSAGE as IMAGE_IGNORED
from azure.ai.ml.entities._load_functions import load_schedule

LOADERS: dict[str, Any] = {
    "jobs": load_job,
    "components": load_component,
    "environments": load_environment,
    "data": load_data,
    "schedules": load_schedule,
}


def offline(*_: object) -> NoReturn:
    raise RuntimeError("Loading a file must not use the network.")


def load_workload(path: Path) -> Any:
    entity: Any = (load_job if path.name.endswith(".job.yml") else LOADERS[path.parent.name])(path)
    # Environments and data assets are validated as they load.
    if hasattr(entity, "_validate"):
        result = entity._validate()
        # The SDK gives a Spark step's Conda file an image of its own, and then warns that Spark ignores images.
        warnings = [item for item in getattr(result, "_warnings", []) if item.message != IMAGE_IGNORED]
        if result is not None and (not result.passed or warnings):
            raise ValueError(repr(result))
    if path.parent.name == "data" and not (str(entity.path).startswith("azureml:") or Path(entity.path).exists()):
        raise FileNotFoundError(entity.path)
    if path.parent.name == "schedules" and hasattr(entity, "trigger"):
        job, trigger = entity.create_job, plain(entity.trigger._to_rest_object())
        return {"trigger": trigger, "steps": list(job.jobs), "reruns": job.settings.force_rerun}
    if hasattr(entity, "_to_job") and entity.type == "spark":
        entity = entity._to_job()
        # On submission the SDK registers the environment, and sends its id.
        entity.environment = entity.environment and "registered:1"
    sent = plain(entity._to_rest_object())["properties"]
    # A step's command is sent apart, with its component.
    steps = getattr(entity, "jobs", {})
    return sent | {"commands": {name: step.command for name, step in steps.items() if step.type == "command"}}


def plain(model: Any) -> Any:
    return model.serialize() if hasattr(model, "serialize") else model.as_dict()


def load(path: Path, folder: Path) -> Any:
    if path.suffix == ".ipynb":
        notebook = json.loads(path.read_text(encoding="utf-8"))
        nbformat.validate(notebook)
        return {"cells": len(notebook["cells"])}
    if path.name == "config.json":
        return MLClient._get_workspace_info(str(path))
    if path.name == "MLTable":
        return read_local_mltable_metadata_contents(path=str(path.parent))
    if path.suffix == ".yml" and path.parent.parent == folder:
        return load_workload(path)
    return None


def main() -> None:
    vars(socket).update(getaddrinfo=offline, create_connection=offline)
    results: dict[str, Any] = {}
    for folder in map(Path, sys.argv[1:]):
        for path in sorted(folder.rglob("*")):
            try:
                results[str(path)] = {"sent": load(path, folder)}
            except Exception as error:
                results[str(path)] = {"error": f"{type(error).__name__}: {error}"}
    print(json.dumps(results, default=str))


if __name__ == "__main__":
    main()
