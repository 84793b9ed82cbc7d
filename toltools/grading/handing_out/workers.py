"""Spreads work over the machine's cores, and gives the results in order.

The workers are plain subprocesses. Those of `multiprocessing` would run the caller's script again on Windows
and macOS, which breaks a script without a `__main__` guard.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import islice
from queue import SimpleQueue
from typing import Any, Generic, Self, TypeVar

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import current_language, tr, using_language

Tools = TypeVar("Tools")
Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_START = (
    "import sys; sys.path[:] = sys.argv[1:]; from toltools.grading.handing_out.workers import serve; serve()"
)
_BATCH = 4  # items in one message
_AHEAD = 4  # batches for each worker that may be under way or waiting to be used


def batched(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    """The items in lists of `size`; the last may be shorter.

    Example:
        >>> list(batched("abc", 2))
        [['a', 'b'], ['c']]
    """
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


class Workers(Generic[Tools]):
    """Processes that each hold the same tools. They start when first needed, and end with the `with` block.

    Args:
        count: How many processes. With one, the work is done in this process.
        tools: What every job gets as its first argument.
        make_tools: Makes the same tools in another process. It must be picklable; the tools need not be.

    Example:
        >>> with Workers(1, 2, lambda: 2) as workers:
        ...     list(workers.map(pow, range(5)))
        [1, 2, 4, 8, 16]
    """

    def __init__(self, count: int, tools: Tools, make_tools: Callable[[], Tools]) -> None:
        self.count, self.tools, self._make_tools = count, tools, make_tools
        self._processes: list[subprocess.Popen[bytes]] = []
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._threads = ThreadPoolExecutor(count)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """Batches under way are finished, so that even an interrupted run leaves no half-written file."""
        try:
            self._threads.shutdown(cancel_futures=True)
        finally:
            for process in self._processes:
                process.kill()
                with suppress(OSError):
                    process.communicate()

    def map(self, job: Callable[[Tools, Item], Outcome], items: Iterable[Item]) -> Iterator[Outcome]:
        """Do `job(tools, item)` for each item, in the present language, reading only a little ahead of the results.

        Args:
            job: A function of a module, or a `partial` of one.
            items: Picklable values.

        Returns:
            The results, in the order of the items.

        Raises:
            ToleranceError: A worker was ended from outside. An error of the job itself is raised as it is.
        """
        if self.count == 1:
            yield from (job(self.tools, item) for item in items)
            return
        pending = deque[Future[list[Outcome]]]()
        for batch in batched(items, _BATCH):
            if len(self._processes) < self.count:
                self._start_one()
            pending.append(self._threads.submit(self._ask, job, batch, current_language()))
            if len(pending) >= _AHEAD * self.count:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()

    def _start_one(self) -> None:
        process = subprocess.Popen(
            [sys.executable, "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,  # Ctrl-C is for this process to handle
        )
        self._processes.append(process)
        self._idle.put(process)

    def _ask(self, job: Callable[[Tools, Item], Outcome], batch: list[Item], language: str) -> list[Outcome]:
        request = pickle.dumps((self._make_tools, job, batch, language))
        process = self._idle.get()
        assert process.stdin and process.stdout
        try:
            process.stdin.write(request)
            process.stdin.flush()
            reply: list[Outcome] | Exception = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise ToleranceError(
                tr(
                    "A worker process ended early, perhaps for lack of memory. Nothing is lost: repeat the command "
                    "with --workers 1."
                )
            ) from None
        finally:
            self._idle.put(process)
        if isinstance(reply, Exception):
            raise reply
        return reply


def serve() -> None:
    """Be a worker: answer the requests on standard input until it closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    gc.set_threshold(100_000)  # the jobs make many small objects, and hardly any cycles
    tools = None
    with suppress(EOFError, BrokenPipeError):
        while True:
            make_tools, job, batch, language = pickle.load(sys.stdin.buffer)
            reply: list[Any] | Exception
            try:
                with using_language(language):
                    if tools is None:
                        tools = make_tools()
                    reply = [job(tools, item) for item in batch]
            except Exception as error:
                if not isinstance(error, ToleranceError | OSError):
                    error.add_note(traceback.format_exc())
                reply = error
            replies.write(pickle.dumps(reply))
            replies.flush()
