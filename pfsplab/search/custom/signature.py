"""Whether a student's function can be called as we mean to call it, and calling it."""

import inspect
import sys
from collections.abc import Callable, Sequence
from types import FrameType
from typing import Any

from pfsplab.search.custom.errors import name_of


def options_of(function: Any, arguments: Sequence[str], given: dict[str, Any]) -> dict[str, Any]:
    """The function's further parameters with their defaults, if it takes these `arguments`.

    One that has no default must be among those `given`.
    """
    name, form = name_of(function), ", ".join(arguments)
    if inspect.isgenerator(function):
        raise ValueError(f"give the function {name} itself, without calling it: no brackets")
    if not callable(function):
        raise ValueError(f"a function of ({form}) is needed, not {function!r:.40}")
    if inspect.iscoroutinefunction(function) or inspect.isasyncgenfunction(function):
        raise ValueError(f"{name} must be an ordinary function: leave out `async`")
    signature = inspect.signature(function)
    try:
        taken = signature.bind_partial(*arguments).arguments
    except TypeError:
        raise ValueError(f"{name} must take ({form}), but it takes {signature}") from None
    options: dict[str, Any] = {}
    for parameter in signature.parameters.values():
        if parameter.name in taken or parameter.kind is parameter.VAR_POSITIONAL:
            continue
        if parameter.kind is parameter.VAR_KEYWORD:
            options = dict.fromkeys(given) | options
        elif parameter.default is not parameter.empty:
            options[parameter.name] = parameter.default
        elif parameter.name in (*given, "time_limit"):
            options[parameter.name] = None
        else:
            raise ValueError(
                f"{name} must take ({form}), but it also needs {parameter.name!r}: "
                "give that a default value"
            )
    return options


def call_with_frame(
    function: Callable[..., Any], /, *arguments: Any, **options: Any
) -> tuple[Any, FrameType | None]:
    """The function's answer, and its frame, which still knows the line that returned it."""
    frames, profiler = [], sys.getprofile()

    def note_frame(frame: FrameType, event: str, _: Any) -> None:
        if event == "call":
            frames.append(frame)
            sys.setprofile(profiler)

    sys.setprofile(note_frame)
    try:
        answer = function(*arguments, **options)
    finally:
        sys.setprofile(profiler)
    return answer, frames[0] if frames else None
