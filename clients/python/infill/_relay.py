"""Lets a function in this process be the simulator of an `infill run` in another."""

from __future__ import annotations

import contextlib
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._answers import Answer

RESULTS = "outputs.json"
# Infill runs this for each design, in a fresh folder. It is part of the simulator's version, so it must not change.
COMMAND = [
    "sh",
    "-c",
    'cat > design.json && mkfifo status && exec 3<> status && pwd > "$INFILL_RELAY" || exit 75;'
    " read -r code <&3; rm status; [ $code = 0 ] || cat error.txt >&2; exit $code",
]


@dataclass(frozen=True)
class Request:
    """A run of COMMAND that waits for the function's answer."""

    folder: Path
    design: dict[str, Any]

    def is_withdrawn(self) -> bool:
        return not self.folder.exists()

    def answer(self, answer: Answer) -> None:
        # The folder is gone if the job was cancelled meanwhile.
        with contextlib.suppress(FileNotFoundError):
            (self.folder / (RESULTS if answer.status == 0 else "error.txt")).write_bytes(answer.content)
            with open(self.folder / "status", "rb+", buffering=0) as status:
                status.write(b"%d\n" % answer.status)


class Relay:
    """A named pipe, on which each run of COMMAND announces its folder."""

    def __init__(self, pipe: Path) -> None:
        os.mkfifo(pipe, 0o600)
        # Open for writing too, so that it never reads as ended.
        self._pipe = open(pipe, "rb+", buffering=0)

    def close(self) -> None:
        self._pipe.close()

    def fileno(self) -> int:
        return self._pipe.fileno()

    def take(self) -> Request | None:
        """Waits for the next design. None if Infill has given it up already."""
        folder = Path(os.fsdecode(self._pipe.readline().rstrip(b"\n")))
        try:
            return Request(folder, json.loads((folder / "design.json").read_bytes()))
        except FileNotFoundError:
            return None
