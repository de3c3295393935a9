"""The settings that all calculations share, such as `kernel`, `periodic` and `normalize`.

SETTINGS has, for each keyword, the plugin's name for it, its default, and any list of choices.
"""
from __future__ import annotations

import operator
import os
from collections.abc import Mapping
from typing import Any

from sphvolume import _native
from sphvolume._built import SETTINGS

__all__ = ["SETTINGS"]


def numbers(keyword: str, values: Any, count: int, kind: type = float) -> tuple[Any, ...]:
    """`count` of them. Whole ones have to fit the plugin's."""
    try:
        found = tuple(operator.index(value) if kind is int else float(value) for value in values)
        if len(found) == count and (kind is float or all(abs(value) < 2**31 for value in found)):
            return found
    except (TypeError, ValueError):
        pass
    wanted = f"{count} {'whole ' * (kind is int)}number{'s' * (count > 1)}"
    raise TypeError(f"{keyword} takes {wanted}, not {values!r}")


def checked(keyword: str, value: Any) -> Any:
    if keyword not in SETTINGS:
        import difflib
        near = difflib.get_close_matches(keyword, SETTINGS, n=1)
        raise TypeError(f"there is no keyword {keyword}" + (f". Did you mean {near[0]}?" if near else ""))
    default = SETTINGS[keyword][1]
    if isinstance(default, str):
        return os.fspath(value)
    if isinstance(default, tuple):
        return numbers(keyword, value, len(default))
    return numbers(keyword, [int(value) if value in (0, 1) else value], 1, type(default))[0]


def all_checked(settings: Mapping[str, Any]) -> dict[str, Any]:
    return {keyword: checked(keyword, value) for keyword, value in settings.items()}


def native_settings(settings: Mapping[str, Any]) -> _native.Settings:
    return _native.Settings({
        name: settings.get(keyword, default) for keyword, (name, default, _) in SETTINGS.items()})
