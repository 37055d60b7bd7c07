"""Submits the smoke jobs, waits for them, and reads their reports."""

import json
import shutil
import sys
import time
import uuid
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from azure.ai.ml import Output, spark
from azure.ai.ml.entities import ManagedIdentityConfiguration, UserIdentityConfiguration
from azure.core.exceptions import AzureError, ResourceNotFoundError

from publisher.failures import explain
from publisher.manifest import SparkCompute
from publisher.progress import quietly
from publisher.staging import MODULE
from publisher.workspace import BLOB_STORE_URI, Workspace

ENTRY = "smoke_job.py"
ENDED = {"Completed", "Failed", "Canceled"}
LONGEST_PAUSE_SECONDS = 15


@dataclass(frozen=True)
class SmokeTest:
    """One job: a compute, who it runs as, and what it should be able to do with each connection."""

    compute: SparkCompute
    identity: str
    access: dict[str, str]
    job: str = field(default_factory=lambda: f"ml-spark-smoke-{uuid.uuid4().hex[:12]}")

    @property
    def report_folder(self) -> str:
        return f"ml-spark/smoke/{self.job}"


@dataclass(frozen=True)
class Result:
    """One row of the table."""

    test: SmokeTest
    connection: str
    passed: bool
    detail: str


def run_jobs(workspace: Workspace, folder: Path, tests: list[SmokeTest], timeout_minutes: float) -> list[Result]:
    deadline = time.monotonic() + timeout_minutes * 60
    running: list[SmokeTest] = []
    results: list[Result] = []
    try:
        for test in tests:
            # Listed first, so that it is also cancelled if Azure has taken it and the answer never arrives.
            running.append(test)
            try:
                submit(workspace, folder, test)
            except Exception as error:
                cancel(workspace, running.pop())
                results += all_failed(test, f"The job was not submitted. {explain(error, workspace.manifest)}")
        wait(workspace, running, results, deadline)
        for test in running:
            results += all_failed(
                test, f"No result in {timeout_minutes:g} minutes. Check Spark's quota, or raise --timeout."
            )
    finally:
        for test in running:
            cancel(workspace, test)
    return sorted(results, key=lambda result: tests.index(result.test))


def submit(workspace: Workspace, folder: Path, test: SmokeTest) -> None:
    resources = test.compute.resources
    identity: Any = ManagedIdentityConfiguration() if test.identity == "managed" else UserIdentityConfiguration()
    checks = " ".join(f"{name}={access}" for name, access in test.access.items())
    report = Output(type="uri_folder", path=f"{BLOB_STORE_URI}/{test.report_folder}/", mode="direct")
    with TemporaryDirectory() as code, quietly():
        for name in (ENTRY, MODULE):
            shutil.copyfile(folder / name, Path(code, name))
        job = spark(
            name=test.job,
            display_name=f"Smoke test of {test.compute.name}",
            experiment_name="ml-spark-smoke",
            code=code,
            entry={"file": ENTRY},
            py_files=[MODULE],
            args=f"--report ${{{{outputs.report}}}} {checks}",
            outputs={"report": report},
            driver_cores=1,
            driver_memory="2g",
            executor_cores=1,
            executor_memory="2g",
            executor_instances=1,
            identity=identity,
            compute=None if resources else test.compute.name,
            resources=resources,
        )
        workspace.ml.jobs.create_or_update(job)
    print(f"  {test.compute.name}: submitted {test.job}", flush=True)


def wait(workspace: Workspace, running: list[SmokeTest], results: list[Result], deadline: float) -> None:
    """Moves each job that ends from `running` to `results`."""
    statuses: dict[str, str] = {}
    pause = 1
    while running and time.monotonic() < deadline:
        time.sleep(max(0, min(pause, deadline - time.monotonic())))
        pause = min(pause + 1, LONGEST_PAUSE_SECONDS)
        for test in list(running):
            job: Any = workspace.ml.jobs.get(test.job)
            # An enum where the SDK knows the status, and otherwise text.
            status = getattr(job.status, "value", job.status)
            if statuses.get(test.job) != status:
                print(f"  {test.compute.name}: {status}", flush=True)
            statuses[test.job] = status
            if status in ENDED:
                running.remove(test)
                results += results_of(workspace, test, status, job.studio_url)


def results_of(workspace: Workspace, test: SmokeTest, status: str, url: str | None) -> list[Result]:
    logs = f"See its logs: {url or test.job}"
    try:
        reported = take_report(workspace, test)
    except AzureError as error:
        return all_failed(test, f"The job's report cannot be read. {explain(error, workspace.manifest)} {logs}")
    silent = {"passed": False, "detail": f"The job ended as {status} without a report. {logs}"}
    rows = {name: reported.get(name, silent) for name in test.access}
    return [Result(test, name, row["passed"] is True, row["detail"]) for name, row in rows.items()]


def take_report(workspace: Workspace, test: SmokeTest) -> dict[str, Any]:
    names = list(workspace.blobs.list_blob_names(name_starts_with=test.report_folder))
    parts = [name for name in names if name.startswith(f"{test.report_folder}/part-")]
    lines = [line for name in parts for line in workspace.blobs.download_blob(name).readall().splitlines()]
    for name in names:
        with suppress(AzureError):
            workspace.blobs.delete_blob(name)
    return {row["connection"]: row for row in map(json.loads, lines)}


def all_failed(test: SmokeTest, detail: str) -> list[Result]:
    return [Result(test, name, False, detail) for name in test.access]


def cancel(workspace: Workspace, test: SmokeTest) -> None:
    try:
        workspace.ml.jobs.begin_cancel(test.job, polling=False)
        print(f"  {test.compute.name}: cancelled {test.job}", flush=True)
    except ResourceNotFoundError:
        pass
    except AzureError:
        print(f"{test.job} may still be running. Run `az ml job cancel --name {test.job}`.", file=sys.stderr)
