"""Sets any property by its name, from text."""
from __future__ import annotations

import difflib
import math
from typing import Any

from sphrender.arguments import folded, matching
from sphrender.failure import Failure

SWITCHES = {"on": 1, "true": 1, "yes": 1, "off": 0, "false": 0, "no": 0}


def settable(proxy: Any) -> dict[str, Any]:
    """The properties that hold numbers or text."""
    iterator, found = proxy.SMProxy.NewPropertyIterator(), {}
    iterator.UnRegister(None)
    iterator.Begin()
    while not iterator.IsAtEnd():
        prop = iterator.GetProperty()
        if prop.IsA("vtkSMVectorProperty") and not prop.GetInformationOnly():
            found[iterator.GetKey()] = prop
        iterator.Next()
    return found


def locate(name: str, proxies: list[Any]) -> tuple[Any, str]:
    """The first proxy that has the property, which may be named without its prefix SPH, and its full name."""
    known: list[str] = []
    for proxy in proxies:
        keys = {folded(key): key for key in settable(proxy)}
        if key := keys.get(folded(f"SPH{name}")) or keys.get(folded(name)):
            return proxy, key
        known += [key.removeprefix("SPH") for key in keys.values()]
    near = difflib.get_close_matches(name.removeprefix("SPH"), known, n=1)
    raise Failure(f"there is no setting {name}. " + (f"Did you mean {near[0]}?" if near
                                                     else "docs/settings.md lists them"))


def choices_of(prop: Any) -> list[str]:
    if listed := prop.FindDomain("vtkSMEnumerationDomain"):
        return [listed.GetEntryText(index) for index in range(listed.GetNumberOfEntries())]
    if (listed := prop.FindDomain("vtkSMStringListDomain")) and not listed.IsA("vtkSMFileListDomain"):
        return [listed.GetString(index) for index in range(listed.GetNumberOfStrings())]
    return []


def numbers_in(text: str, kind: type) -> list[Any] | None:
    """None unless the text has finite numbers alone."""
    try:
        numbers = [kind(SWITCHES.get(word.lower(), word))
                   for word in text.strip("[]()").replace(",", " ").split()]
        return numbers if all(map(math.isfinite, numbers)) else None
    except (ValueError, OverflowError):
        return None


def value_for(key: str, prop: Any, text: str) -> Any:
    count = 0 if prop.GetRepeatCommand() else prop.GetNumberOfElements()
    if count == 1 and (choices := choices_of(prop)):
        if len(found := matching(text, choices)) != 1:
            raise Failure(f"{key} cannot be {text!r}. Choose among {', '.join(choices)}")
        return found[0]
    if prop.IsA("vtkSMStringVectorProperty"):
        return text if count == 1 else [word.strip() for word in text.split(",")]
    kind = float if prop.IsA("vtkSMDoubleVectorProperty") else int
    if (numbers := numbers_in(text, kind)) is not None and count in (0, len(numbers)):
        return numbers
    wanted = ("whole " if kind is int else "") + ("number" if count == 1 else "numbers, with commas between")
    raise Failure(f"{key} cannot be {text!r}. It takes {count or 'any'} {wanted}")


def assign(proxy: Any, key: str, text: str) -> None:
    proxy.SetPropertyWithName(key, value_for(key, proxy.SMProxy.GetProperty(key), text))
