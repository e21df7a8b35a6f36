"""Subjects that misbehave on the input 1,1,0 alone. As a script, it speaks the line protocol."""

import ctypes
import itertools
import os
import subprocess
import sys
import time

from right import length

BAD = [1, 1, 0]
_previous = []


def _unless_bad(action):
    return lambda s, p: action() if s == BAD else length(s, p)


def _flood():
    while True:
        print("1 " * 30_000)


def _abandon_a_child():
    command = [sys.executable, "-c", "import time; time.sleep(100)"]
    child = subprocess.Popen(command, start_new_session=True)
    with open(os.environ["PID_FILE"], "a") as file:
        print(os.getpid(), child.pid, file=file)
    return 2


hangs = _unless_bad(lambda: time.sleep(100))
exits = _unless_bad(lambda: sys.exit(0))
vanishes = _unless_bad(lambda: os._exit(0))
segfaults = _unless_bad(lambda: ctypes.string_at(0))
raises = _unless_bad(lambda: int("\x1b[31m<&>"))
floods = _unless_bad(_flood)
returns_text = _unless_bad(lambda: "two")
returns_nothing = _unless_bad(lambda: None)
never_ends = _unless_bad(itertools.count)
chatters = _unless_bad(lambda: print("debug") or 2)
declines = _unless_bad(lambda: "unsupported")
abandons_a_child = _unless_bad(_abandon_a_child)


def declines_all(s, p):
    raise NotImplementedError


def dies_after_another(s, p):
    if s == BAD and [1, 0, 0] in _previous:
        os._exit(1)
    _previous.append(s)
    return length(s, p)


def stalls_once(s, p):
    if not os.path.exists(os.environ["PID_FILE"]):
        os.mkdir(os.environ["PID_FILE"])
        time.sleep(100)
    return length(s, p)


def is_slow(s, p):
    time.sleep((len(s) / 50) ** 5 / 200)
    return length(s, p)


if __name__ == "__main__":
    with open(1, "w", buffering=1 << 20) as sys.stdout:  # it never flushes
        for line in sys.stdin:
            q, _, *terms = map(int, line.split())
            print(globals()[sys.argv[1]](terms, q))
