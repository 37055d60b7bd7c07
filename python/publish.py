# /// script
# requires-python = ">=3.10"
# dependencies = [
#   "azure-ai-ml==1.35.2",
#   "azure-identity==1.27.1",
#   "azure-storage-blob==12.31.1",
#   "azure-storage-file-share==12.27.1",
#   "pyyaml==6.0.5",
# ]
# ///
"""Puts this folder's notebooks, assets and schedules in their Azure ML workspace. Run it with: uv run publish.py"""

import argparse
import logging
import signal
import sys
from pathlib import Path

from publisher.assets import publish_assets
from publisher.failures import PublishError, explain
from publisher.manifest import Manifest, read_manifest
from publisher.notebooks import publish_notebooks
from publisher.outputs import Outputs
from publisher.progress import Progress
from publisher.schedules import disable_removed_schedules, publish_schedules
from publisher.smoke import SmokeOptions, choose_tests, run_smoke_tests
from publisher.staging import staged
from publisher.workspace import Workspace

FAILED, INTERRUPTED = 1, 130


def minutes(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise ValueError(text)
    return float(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--dry-run", action="store_true", help="list what would be done, and change nothing")
    parser.add_argument(
        "--outputs", type=Path, metavar="FILE", help="what `terraform output -json` printed (default: run Terraform)"
    )
    smoke = parser.add_argument_group("smoke test")
    smoke.add_argument(
        "--smoke", action="store_true", help="then try each connection in a Spark job, which costs Spark minutes"
    )
    smoke.add_argument(
        "--identity",
        choices=["user", "managed"],
        help="who the jobs run as (default: you if you are a person, otherwise a compute's managed identity)",
    )
    smoke.add_argument("--compute", action="append", default=[], metavar="NAME", help="only this compute")
    smoke.add_argument("--connection", action="append", default=[], metavar="NAME", help="only this connection")
    smoke.add_argument("--timeout", type=minutes, default=30, metavar="MINUTES", help="when to cancel (default: 30)")
    options = parser.parse_args()
    if not options.smoke and (options.identity or options.compute or options.connection):
        parser.error("--identity, --compute and --connection need --smoke")
    return options


def publish(manifest: Manifest, source: Path, options: argparse.Namespace) -> bool:
    workspace = Workspace(manifest)
    smoke = SmokeOptions(options.identity, options.compute, options.connection, options.timeout, options.dry_run)
    tests = choose_tests(workspace, smoke) if options.smoke else []
    progress = Progress(manifest, options.dry_run)
    with staged(source, manifest) as folder:
        publish_notebooks(workspace, folder, progress)
        assets_are_current = publish_assets(workspace, folder, progress)
        publish_schedules(workspace, folder, progress, assets_are_current)
        disable_removed_schedules(workspace, progress)
        is_published = progress.finish()
        works = not options.smoke or run_smoke_tests(workspace, folder, tests, smoke)
    return is_published and works


def main() -> int:
    options = parse_arguments()
    # The SDK warns of its own experimental classes on every run.
    logging.disable(logging.WARNING)
    # CI cancels a run with SIGTERM, and its jobs must end too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    folder = Path(__file__).resolve().parent
    manifest = None
    try:
        manifest = read_manifest(folder, Outputs(folder, options.outputs))
        return 0 if publish(manifest, folder, options) else FAILED
    except KeyboardInterrupt:
        print("Interrupted. Run it again to finish.", file=sys.stderr)
        return INTERRUPTED
    except Exception as error:
        if manifest is None and not isinstance(error, PublishError):
            raise
        print(explain(error, manifest) if manifest else error, file=sys.stderr)
        return FAILED


if __name__ == "__main__":
    sys.exit(main())
