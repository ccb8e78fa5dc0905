"""Lets a function in this process be the simulator of an `infill run` in another."""

from __future__ import annotations

import contextlib
import json
import os
import select
import traceback
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ._documents import to_json

Simulator = Callable[[dict[str, Any]], Mapping[str, Any]]

RESULTS = "outputs.json"
# Infill runs this for each design, in a fresh folder. It is part of the simulator's version, so it must not change.
COMMAND = [
    "sh",
    "-c",
    'cat > design.json && mkfifo status && exec 3<> status && pwd > "$INFILL_RELAY" || exit 75;'
    " read -r code <&3; rm status; [ $code = 0 ] || cat error.txt >&2; exit $code",
]


class Relay:
    """A named pipe, on which each run of COMMAND announces its folder."""

    def __init__(self, pipe: Path) -> None:
        os.mkfifo(pipe, 0o600)
        # Open for writing too, so that it never reads as ended.
        self._pipe = open(pipe, "rb+", buffering=0)

    def close(self) -> None:
        self._pipe.close()

    def serve(self, function: Simulator, seconds: float) -> None:
        """Evaluates the next design, if one comes in time."""
        if not select.select([self._pipe], [], [], seconds)[0]:
            return
        folder = Path(os.fsdecode(self._pipe.readline().rstrip(b"\n")))
        try:
            design = json.loads((folder / "design.json").read_bytes())
        except FileNotFoundError:
            return
        name, content = _evaluate(function, design)
        # The folder is gone if the job was cancelled meanwhile.
        with contextlib.suppress(FileNotFoundError):
            (folder / name).write_bytes(content)
            with open(folder / "status", "rb+", buffering=0) as status:
                status.write(b"0\n" if name == RESULTS else b"1\n")


def _evaluate(function: Simulator, design: dict[str, Any]) -> tuple[str, bytes]:
    try:
        outputs = function(design)
    except Exception:
        return "error.txt", traceback.format_exc().encode(errors="replace")
    if not hasattr(outputs, "items"):
        raise TypeError(f"The function returned {outputs!r}. Return the outputs by name, as in {{'mass': 2.5}}.")
    return RESULTS, to_json(outputs)
