"""Between the arguments of `optimize` and the flags of `infill run`, in both directions."""

from __future__ import annotations

import math
import numbers
import os
import re
from collections.abc import Sequence
from datetime import timedelta
from pathlib import Path

from ._errors import InfillError

_MOST_WORKERS = 4096
_WITH_UNIT = re.compile(r"(\d+(?:\.\d+)?) ?(ms|s|m|min|h|d)?")
_CLOCK = re.compile(r"(\d+):([0-5]\d):([0-5]\d)")
_SECONDS = {"ms": 0.001, "s": 1, None: 1, "m": 60, "min": 60, "h": 3600, "d": 86400}
_WORDING = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"--old-results (keep|withdraw|guide)\b", r'old_results="\1"'),
        (r" \(over REST, [^)]*\)", ""),
        (r"--old-results\b", "old_results"),
        (r"--amend\b", "amend=True"),
        (r"\banother --out\b", "another folder for out"),
        (r"--(out|data|budget)\b(?!-)", r"\1"),
        (r"--slots\b", "workers"),
        (r"give --import an earlier folder's evaluations.csv, and add --guide", "pass guide= an earlier folder"),
        (r"--import\b", 'options=["--import", FILE]'),
        (r"\bsame command\b", "same call"),
        (r"\bfunction\.py differs(,| and) the function\b", "the function"),
        (r"\bfunction\.py\b", "the function's source"),
        (r"\bThe command exited with status 1: (?=The function)", ""),
        (r"\bThe command exited with status 1\b", "The function failed"),
    ]
]
# From here on a line quotes the function's own words, in which a flag may be some solver's.
_QUOTATION = re.compile(r"^  |(?<=The command exited with status 1)(?=: (?!The function))")


def checked_workers(workers: object) -> int:
    if isinstance(workers, bool) or not isinstance(workers, numbers.Integral) or not 1 <= int(workers) <= _MOST_WORKERS:
        raise InfillError(f"workers: {workers!r} is not a whole number from 1 to {_MOST_WORKERS}.")
    return int(workers)


def seconds(argument: str, time: object) -> float:
    amount = math.nan
    if isinstance(time, timedelta):
        amount = time.total_seconds()
    elif isinstance(time, numbers.Real) and not isinstance(time, bool):
        amount = float(time)
    elif isinstance(time, str) and (match := _WITH_UNIT.fullmatch(time.strip().lower())):
        amount = float(match[1]) * _SECONDS[match[2]]
    elif isinstance(time, str) and (match := _CLOCK.fullmatch(time.strip())):
        amount = 3600 * int(match[1]) + 60 * int(match[2]) + int(match[3])
    if not 0 < amount < math.inf:
        raise InfillError(f"{argument}: {time!r} is not a time above zero. Give seconds, or a text such as '10m'.")
    return amount


def without_time_limit(options: Sequence[str]) -> tuple[list[str], float | None]:
    """Infill's own clock would also run for the designs that wait behind a stuck call, so Python keeps the time."""
    if isinstance(options, str):
        raise InfillError(f"options: {options!r} is one text. Give a list, such as {options.split()!r}.")
    rest, limit = [], None
    words = iter(map(str, options))
    for word in words:
        flag, equals, value = word.partition("=")
        if flag == "--time-limit":
            limit = seconds("options: --time-limit", value if equals else next(words, ""))
        elif flag == "--slots":
            raise InfillError("options: --slots has no meaning for a function. Use workers=N.")
        else:
            rest.append(word)
    return rest, limit


def guide_flags(guide: str | os.PathLike[str] | Sequence[str | os.PathLike[str]], others: Sequence[str]) -> list[str]:
    paths = [Path(each) for each in ([guide] if isinstance(guide, (str, os.PathLike)) else guide)]
    if paths and any(word.partition("=")[0] == "--import" for word in others):
        raise InfillError("guide: the results of --import in options would only guide too. Give them in another call.")
    flags = [f"--import={path / 'evaluations.csv' if path.is_dir() else path}" for path in paths]
    return [*flags, "--guide"] if flags else []


def in_python_words(line: str, scratch: Path) -> str:
    """A line that `infill run` printed, with the arguments of `optimize` in place of its flags."""
    quotation = _QUOTATION.search(line)
    end = quotation.start() if quotation else len(line)
    own = line[:end].replace(str(scratch / "job.yaml"), "job")
    for pattern, replacement in _WORDING:
        own = pattern.sub(replacement, own)
    return own + line[end:]
