"""Chooses the smoke tests, and prints what they show."""

from dataclasses import dataclass
from pathlib import Path

from publisher.failures import PublishError
from publisher.smoke_jobs import Result, SmokeTest, run_jobs
from publisher.workspace import BLOB_STORE, Workspace


@dataclass(frozen=True)
class SmokeOptions:
    """The flags that go with --smoke."""

    identity: str | None
    computes: list[str]
    connections: list[str]
    timeout_minutes: float
    is_dry_run: bool


def choose_tests(workspace: Workspace, options: SmokeOptions) -> list[SmokeTest]:
    computes = workspace.manifest.computes
    require_known("--compute", options.computes, {compute.name for compute in computes})
    connections = {name for compute in computes for access in compute.access.values() for name in access}
    require_known("--connection", options.connections, connections)
    # A compute that nothing is connected to would only cost minutes.
    in_use = [compute for compute in computes if set(compute.access["managed"]) != {BLOB_STORE}] or computes[:1]

    tests = []
    for compute in [it for it in computes if it.name in options.computes] or in_use:
        identity = options.identity or (
            "managed" if compute.has_identity and not workspace.caller_is_person else "user"
        )
        if identity == "managed" and not compute.has_identity:
            raise PublishError(f"{compute.name} has no managed identity. Set serverlessSpark.identity, and deploy.")
        access = {name: it for name, it in compute.access[identity].items() if name in (options.connections or [name])}
        if access:
            tests.append(SmokeTest(compute, identity, access))
    if not tests:
        raise PublishError("No chosen compute has that connection for that identity, so there is nothing to test.")
    return tests


def require_known(flag: str, given: list[str], known: set[str]) -> None:
    for name in given:
        if name not in known:
            raise PublishError(f"{flag} is {name}. Choose from: {', '.join(sorted(known))}.")


def run_smoke_tests(workspace: Workspace, folder: Path, tests: list[SmokeTest], options: SmokeOptions) -> bool:
    """Returns whether every connection works."""
    print("\nThe smoke test runs one Spark job on each compute. Azure bills their minutes.")
    if options.is_dry_run:
        for test in tests:
            print(f"  {test.compute.name}: would try {', '.join(test.access)}, as {identity_of(workspace, test)}")
        return True
    results = run_jobs(workspace, folder, tests, options.timeout_minutes)
    print_table(workspace, results)
    for identity in sorted({test.identity for test in tests}):
        print(meaning_of(workspace, identity))
    return all(result.passed for result in results)


def identity_of(workspace: Workspace, test: SmokeTest) -> str:
    return "managed identity" if test.identity == "managed" else f"caller {workspace.caller}"


def print_table(workspace: Workspace, results: list[Result]) -> None:
    rows = [("COMPUTE", "CONNECTION", "IDENTITY", "VERDICT")] + [
        (
            result.test.compute.name,
            result.connection,
            identity_of(workspace, result.test),
            f"{'passed' if result.passed else 'FAILED'}: {result.detail}",
        )
        for result in results
    ]
    widths = [max(len(row[column]) for row in rows) for column in range(3)]
    print()
    for *cells, verdict in rows:
        print(*(cell.ljust(width) for cell, width in zip(cells, widths, strict=True)), verdict, sep="  ")
    print()


def meaning_of(workspace: Workspace, identity: str) -> str:
    if identity == "managed":
        return "The managed identity's rows show what jobs that run as it can do. They do not show a person's roles."
    if workspace.caller_is_person:
        return "The caller's rows show what your own notebooks can do. Other people may have other roles."
    return (
        "The caller is a service principal, which has data roles only if it is among a connection's users. "
        "To test from CI without that, set serverlessSpark.identity."
    )
