"""Tying dbt's life to the command's, so that a build that is told to stop does not go on to publish."""

import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

STOP_SIGNALS = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGINT", "SIGHUP")]


def dying_with_us(code: str) -> str:
    """Python code for a child process, which Linux then kills if this one dies with no chance to stop it."""
    if sys.platform != "linux":
        return code
    set_parent_death_signal = f"ctypes.CDLL(None).prctl(1, {signal.SIGKILL:d})"
    # We may have died before it could ask.
    return f"import ctypes, os\n{set_parent_death_signal}\nif os.getppid() != {os.getpid()}: os._exit(1)\n{code}"


@contextmanager
def killed_on_signal(process: subprocess.Popen[str]) -> Iterator[list[signal.Signals]]:
    """Gives the signals that came. A build is safe to kill, whereas one that is asked to stop ends its step first."""
    received: list[signal.Signals] = []

    def stop(number: int, _frame: object) -> None:
        received.append(signal.Signals(number))
        process.kill()

    # Only the main thread may handle signals, and one that is ignored, as under nohup, stays so.
    is_main = threading.current_thread() is threading.main_thread()
    handled = [number for number in STOP_SIGNALS if is_main and signal.getsignal(number) != signal.SIG_IGN]
    earlier = {number: signal.signal(number, stop) for number in handled}
    try:
        yield received
    except BaseException:
        process.kill()
        raise
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)
