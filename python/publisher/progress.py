"""Carries out each step of a publish, or in a dry run only lists it, and keeps count."""

import io
from collections import Counter
from collections.abc import Callable
from contextlib import AbstractContextManager, redirect_stderr
from dataclasses import dataclass

from publisher.failures import explain
from publisher.manifest import Manifest


@dataclass(frozen=True)
class Change:
    """Something to do in the workspace."""

    verb: str
    make: Callable[[], object]


@dataclass(frozen=True)
class Kept:
    """Something that differs from the hand-off, and stays as it is."""

    reason: str


# None means that the workspace is up to date.
Plan = Change | Kept | None


def quietly() -> AbstractContextManager[object]:
    """The ML SDK's progress bars would break our lines up."""
    return redirect_stderr(io.StringIO())


class Progress:
    """One failure does not stop the steps that do not depend on it."""

    def __init__(self, manifest: Manifest, is_dry_run: bool) -> None:
        self.manifest = manifest
        self.is_dry_run = is_dry_run
        self.counts: Counter[str] = Counter()
        print(f"Workspace {manifest.workspace}, in {manifest.resource_group}", flush=True)

    def step(self, subject: str, plan: Callable[[], Plan]) -> bool:
        """Returns false if it failed."""
        print(f"  {subject}: ", end="", flush=True)
        try:
            kind, text = self.carry_out(plan())
        except Exception as error:
            kind, text = "failed", f"FAILED. {explain(error, self.manifest)}"
        self.counts[kind] += 1
        print(text, flush=True)
        return kind != "failed"

    def carry_out(self, plan: Plan) -> tuple[str, str]:
        if plan is None:
            return "unchanged", "unchanged"
        if isinstance(plan, Kept):
            return "kept", f"kept. {plan.reason}"
        if self.is_dry_run:
            return "to change", f"would be {plan.verb}"
        with quietly():
            plan.make()
        return "changed", plan.verb

    def finish(self) -> bool:
        """Returns false if any step failed."""
        kinds = ["to change" if self.is_dry_run else "changed", "unchanged", "kept", "failed"]
        print(", ".join(f"{self.counts[kind]} {kind}" for kind in kinds) + ".", flush=True)
        return self.counts["failed"] == 0
