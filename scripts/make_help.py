"""Turns the manual and the proxies' XML into a project for qhelpgenerator, for ParaView's help window.

    make_help.py FOLDER XML...
"""
import re
import shutil
import sys
from html import escape
from pathlib import Path
from xml.etree import ElementTree

import markdown  # type: ignore[import]

ROOT = Path(__file__).resolve().parents[1]
STYLE = ("body { font-family: sans-serif; max-width: 60em } table { border-collapse: collapse } "
         "td, th { border: 1px solid #bbb; padding: 4px; text-align: left } img { max-width: 100% }")


def anchor(heading: str, separator: str) -> str:
    """As GitHub makes them, for which the manual's links are written."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", separator)


def write_page(path: Path, title: str, body: str) -> None:
    path.write_text(f'<html><head><meta charset="utf-8"><title>{escape(title)}</title><style>{STYLE}</style>'
                    f'</head><body><p><a href="index.html">SPHVolume</a></p>{body}</body></html>', "utf-8")


def html_of(text: str) -> str:
    text = re.sub(r"\]\((?:docs/)?([\w-]+)\.md", r"](\1.html", text).replace("](docs/", "](")
    return str(markdown.markdown(text, extensions=["tables", "fenced_code", "toc"],
                                 extension_configs={"toc": {"slugify": anchor}}))


def documentation_of(element: ElementTree.Element) -> str:
    return escape(" ".join(element.findtext("Documentation", "").split()))


def page_of_proxy(proxy: ElementTree.Element, label: str, manual: dict[str, str]) -> str:
    """Its section of the manual, or else its description, and then what its controls do."""
    sections = (re.search(rf"^## {re.escape(label)}\n.*?(?=^## |\Z)", text, re.MULTILINE | re.DOTALL)
                for text in manual.values())
    section = next((found[0] for found in sections if found), None)
    rows = "".join(f"<tr><td>{prop.get('name')}</td><td>{documentation_of(prop)}</td></tr>" for prop in proxy
                   if prop.tag.endswith("Property") and documentation_of(prop))
    return ((html_of(section.replace("](#", "](filters.md#")) if section
             else f"<h2>{label}</h2><p>{documentation_of(proxy)}</p>")
            + f"<h3>Properties</h3><table>{rows}</table>"
            + html_of("See also [Formats](formats.md), [Settings](settings.md) and [Filters](filters.md)."))


def main(folder: Path, xml_files: list[Path]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "docs" / "images", folder / "images")
    manual = {"index": (ROOT / "README.md").read_text("utf-8"),
              **{page.stem: page.read_text("utf-8") for page in sorted((ROOT / "docs").glob("*.md"))}}
    titles = {}
    for name, text in manual.items():
        titles[name] = text.partition("\n")[0].lstrip("# ")
        write_page(folder / f"{name}.html", titles[name], html_of(text))
    # The Help button looks for a page with the group and the name of the active source.
    for file in xml_files:
        for group in ElementTree.parse(file).iterfind("ProxyGroup"):
            if group.get("name") not in ("sources", "filters"):
                continue
            for proxy in group:
                name = f"{group.get('name')}.{proxy.get('name')}"
                titles[name] = proxy.get("label", proxy.attrib["name"])
                write_page(folder / f"{name}.html", titles[name], page_of_proxy(proxy, titles[name], manual))

    contents = "".join(f'<section title="{escape(title)}" ref="{name}.html"/>'
                       for name, title in titles.items() if name != "index")
    files = "".join(f"<file>{path.relative_to(folder)}</file>" for path in sorted(folder.rglob("*.*")))
    (folder / "SPHVolume.qhp").write_text(
        '<?xml version="1.0" encoding="UTF-8"?><QtHelpProject version="1.0">'
        "<namespace>SPHVolume.org</namespace><virtualFolder>SPHVolume</virtualFolder>"
        '<filterSection><toc><section title="SPHVolume" ref="index.html">'
        f"{contents}</section></toc><files>{files}</files></filterSection></QtHelpProject>", "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
