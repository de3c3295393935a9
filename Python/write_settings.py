"""Writes the package's table of settings from Plugin/SPHSettings.xml, which alone holds their defaults."""
from __future__ import annotations

import re
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree


def entry_of(element: ElementTree.Element) -> tuple[str, Any, list[str]]:
    text, kind = element.attrib["default_values"], {"I": int, "D": float, "S": str}[element.tag[0]]
    default = kind(text) if kind is str or " " not in text else tuple(map(kind, text.split()))
    choices = [choice.attrib["value"] for choice in element.findall("StringListDomain/String")]
    return element.attrib["name"], default, choices


def main(source: str, version: str, target: str) -> None:
    entries = [entry_of(element) for element in ElementTree.parse(source).iter()
               if element.attrib.get("command", "").endswith("Setting")]
    table = {re.sub(r"(?<=[a-z])(?=[A-Z])", "_", entry[0]).lower(): entry for entry in entries}
    Path(target).write_text(f"VERSION = {version!r}\nSETTINGS = {table!r}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
