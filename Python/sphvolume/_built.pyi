# The build writes this module.
from typing import Any

VERSION: str
SETTINGS: dict[str, tuple[str, Any, list[str]]]
