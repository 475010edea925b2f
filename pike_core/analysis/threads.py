"""Long work on two threads, with a report of its progress."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Part = TypeVar("Part")
Result = TypeVar("Result")


def on_two_threads(
    work: Callable[[Part], Result], parts: Sequence[Part], progress: Callable[[float], object] | None
) -> list[Result]:
    """The result for each part. numpy lets go of the interpreter inside its loops, so a second thread finds work."""
    results = []
    pool = ThreadPoolExecutor(2)
    try:
        for result in pool.map(work, parts) if len(parts) > 1 else map(work, parts):
            results.append(result)
            if progress:
                progress(len(results) / len(parts))
    finally:
        pool.shutdown(cancel_futures=True)  # `progress` raises when a visitor has moved on.
    return results
