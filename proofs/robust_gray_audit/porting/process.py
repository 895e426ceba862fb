"""A port as a child process that may crash, hang, flood or print anything."""

import json
import os
import queue
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from typing import IO

from .protocol import Message

LONGEST_LINE = 1 << 20
KEPT_ERRORS = 1500
EXIT_SECONDS = 1.0
LONG_REQUEST = 1 << 16  # the time-out is allowed again for each so many bytes of a request
REPLY_FIELDS = {"bits", "message", "word", "value", "generator", "error", "skip"}
ADVICE = "A reply takes one line, and logs belong on standard error"


class Misbehaved(Exception):
    """The port broke the protocol."""


class OutOfStep(Misbehaved):
    """It printed a line that nothing asked for."""


class Crashed(Misbehaved):
    """It ended without a reply, so it can be started again."""


def excerpt(line: bytes) -> str:
    return repr(line[:200].decode(errors="replace").strip()) + ("..." if len(line) > 200 else "")


class Port:
    """One run of the command. Threads do all the waiting, so that no pipe can block the runner."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self._timeout = timeout
        self._errors = self._last = b""
        self._killed = False
        self._requests: queue.Queue[bytes] = queue.Queue()
        self._lines: queue.Queue[bytes] = queue.Queue(maxsize=4)
        # Windows itself adds only .exe to a bare name, and so would miss `npx`, which is npx.cmd.
        program = shutil.which(command[0]) if sys.platform == "win32" else None
        # Its own process group, so that whatever it starts can be ended with it.
        self._process = process = subprocess.Popen(
            [program or command[0], *command[1:]],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,
        )
        jobs = {self._write: process.stdin, self._read: process.stdout, self._drain: process.stderr}
        self._threads = [
            threading.Thread(target=job, args=(pipe,), daemon=True) for job, pipe in jobs.items()
        ]
        for thread in self._threads:
            thread.start()

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while request := self._requests.get():
                pipe.write(request)
                pipe.flush()

    def _read(self, pipe: IO[bytes]) -> None:
        with pipe:
            while not self._killed:
                line = pipe.readline(LONGEST_LINE)
                self._lines.put(line)
                if not line:
                    return

    def _drain(self, pipe: IO[bytes]) -> None:
        with pipe:
            while block := os.read(pipe.fileno(), 1 << 16):
                self._errors = (self._errors + block)[-KEPT_ERRORS:]

    @property
    def errors(self) -> str:
        """The end of what it wrote to standard error."""
        return self._errors.decode(errors="replace").strip()

    def _expect_silence(self, seconds: float) -> None:
        with suppress(queue.Empty):
            if line := self._lines.get(timeout=seconds):
                both = (
                    f"{excerpt(self._last)}, then {excerpt(line)}" if self._last else excerpt(line)
                )
                raise OutOfStep(f"it printed more than one line for a request: {both}")
            self._lines.put(line)

    def ask(self, request: Message) -> Message:
        self._expect_silence(0)
        text = json.dumps(request).encode() + b"\n"
        seconds = self._timeout * (1 + len(text) // LONG_REQUEST)
        self._requests.put(text)
        try:
            line = self._lines.get(timeout=seconds)
        except queue.Empty:
            if self._process.poll() is None:
                raise Misbehaved(
                    f"no reply within {seconds:g} s. Does it end each reply with a newline, "
                    "and flush? If it is only slow, raise --timeout"
                ) from None
            line = b""  # it has ended, and a child of its own holds the pipe open
        if not line:
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(EXIT_SECONDS)
            status = self._process.poll()
            raise Crashed(
                "it closed its standard output without a reply"
                if status is None
                else f"it ended with exit status {status} before it replied"
            )
        if len(line) >= LONGEST_LINE:
            raise Misbehaved(f"it flooded its output: a line of over {LONGEST_LINE:,} bytes")
        try:
            answer = json.loads(line)
        except (ValueError, RecursionError):
            answer = None
        if not isinstance(answer, dict):
            raise Misbehaved(f"its reply is not a JSON object: {excerpt(line)}. {ADVICE}")
        if not answer.keys() & REPLY_FIELDS:
            raise Misbehaved(
                f"its reply has none of the protocol's fields: {excerpt(line)}. {ADVICE}"
            )
        self._last = line
        return answer

    def finish(self) -> None:
        """Close its input, and see that it has no more to say."""
        self._requests.put(b"")
        self._expect_silence(EXIT_SECONDS)

    def kill(self) -> None:
        if self._killed:
            return
        self._killed = True
        with suppress(OSError):
            if sys.platform != "win32":
                os.killpg(self._process.pid, signal.SIGKILL)
            elif self._process.poll() is None:  # a .cmd file runs the port as a child of cmd.exe
                tree = ["taskkill", "/F", "/T", "/PID", str(self._process.pid)]
                subprocess.run(tree, capture_output=True)
        self._process.kill()
        self._process.wait()
        self._requests.put(b"")
        with suppress(queue.Empty):  # let a reader that is blocked on a full queue go
            for _ in range(self._lines.maxsize):
                self._lines.get_nowait()
        for thread in self._threads:
            thread.join(EXIT_SECONDS)
