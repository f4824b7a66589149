"""Runs commands and reports what they cost."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence, Union

Command = Sequence[Union[str, Path]]


@dataclass
class Cost:
    seconds: float  # CPU time, user and system.
    megabytes: float  # Peak resident memory.
    status: int


def measure_once(command: Command) -> Cost:
    # GNU time starts the command, since a child of Python would inherit its peak memory.
    reader, writer = os.pipe()
    timed = ["/usr/bin/time", "--quiet", "--format=%M", f"--output=/dev/fd/{writer}", *command]
    child = subprocess.Popen(timed, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                             stderr=subprocess.DEVNULL, pass_fds=[writer])
    os.close(writer)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    with os.fdopen(reader) as report:
        kilobytes = int(report.read())
    return Cost(usage.ru_utime + usage.ru_stime, kilobytes * 1024 / 1e6, child.returncode)


def measure(*commands: Command, status: int = 0) -> list[Cost]:
    """The least cost of each command. They take turns, so that noise falls on all alike."""
    costs: list[list[Cost]] = [[] for _ in commands]
    for _ in range(7):
        for command, runs in zip(commands, costs):
            if sum(run.seconds for run in runs) < 5:
                runs.append(measure_once(command))
                if runs[-1].status != status:
                    words = " ".join(map(str, command))
                    raise SystemExit(f"{words}: exit status {runs[-1].status}, not {status}")
    return [min(runs, key=lambda run: run.seconds) for runs in costs]


def print_table(title: str, heads: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Prints a Markdown table whose columns line up."""
    widths = [max(len(row[at]) for row in [heads, *rows]) for at in range(len(heads))]
    print(f"\n{title}\n")
    for row in [heads, ["-" * width for width in widths], *rows]:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |",
              flush=True)
