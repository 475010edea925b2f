"""A bounded cache for slow results that report progress.

Its keys are values, never visitors, so two visitors share a result only when they ask the very same question.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def remembered(size: int) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Keep the last `size` results, by positional arguments. Keyword arguments, such as `progress`, do not count."""

    def decorate(compute: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        results: OrderedDict[object, Result] = OrderedDict()
        lock = threading.Lock()

        @wraps(compute)
        def cached(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
            with lock:
                if args in results:
                    results.move_to_end(args)
                    return results[args]
            result = compute(*args, **kwargs)
            with lock:
                results[args] = result
                if len(results) > size:
                    results.popitem(last=False)
            return result

        return cached

    return decorate
