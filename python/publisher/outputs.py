"""Gets the values that only the deploy knows from Terraform's outputs."""

import json
import subprocess
from pathlib import Path
from typing import Any

from publisher.failures import PublishError

ADVICE = "Deploy the stack, and run this from cdktf.out. Or pass --outputs with what `terraform output -json` printed."


class Outputs:
    """Terraform runs only if a value is needed, and once for each stack."""

    def __init__(self, hand_off: Path, file: Path | None) -> None:
        self.stacks = hand_off.parent.parent.parent
        self.file = file
        self.known: dict[str, Any] = {}

    def __call__(self, stack: str, name: str) -> str:
        if stack not in self.known:
            self.known[stack] = self.from_file(self.file) if self.file else self.from_terraform(stack)
        output = self.known[stack].get(name)
        if not isinstance(output, dict) or not isinstance(output.get("value"), str):
            raise PublishError(f"{self.file or f'The stack {stack}'} has no output {name}. {ADVICE}")
        return str(output["value"])

    def from_terraform(self, stack: str) -> Any:
        command = ["terraform", f"-chdir={self.stacks / stack}", "output", "-json"]
        try:
            return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        except (OSError, subprocess.CalledProcessError) as error:
            raise PublishError(f"`terraform output` failed for the stack {stack}. {ADVICE}") from error

    def from_file(self, file: Path) -> Any:
        try:
            # From bytes, json also takes the UTF-16 that PowerShell writes.
            outputs = json.loads(file.read_bytes())
        except OSError as error:
            raise PublishError(f"{file} cannot be read: {error.strerror}.") from error
        except ValueError as error:
            raise PublishError(f"{file} is not JSON in UTF-8 or UTF-16. {ADVICE}") from error
        return outputs if isinstance(outputs, dict) else {}
