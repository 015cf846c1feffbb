from __future__ import annotations

import re
from typing import Any, Dict, Iterable


def camel_case(name: str) -> str:
    """`optical_depth` as the library spells it. A last underscore, as in `from_`, is dropped."""
    return re.sub(r"_([a-z0-9]?)", lambda match: match[1].upper(), name)


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z0-9])[A-Z]", lambda match: f"_{match[0].lower()}", name)


class Record(Dict[str, Any]):
    """A dict with the keys of Plumescope's JSON, which are also attributes: "opticalDepth" is `optical_depth`."""

    def __getattr__(self, name: str) -> Any:
        for key in (name, camel_case(name)):
            if key in self and not name.startswith("_"):
                return self[key]
        raise AttributeError(f"There is no {name!r} here. There are: {', '.join(map(snake_case, self))}.")

    @property
    def values(self) -> Any:
        """The entry of this name where there is one, and otherwise the dict's method."""
        return self["values"] if "values" in self else super().values

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *(snake_case(key) for key in self if key.isidentifier())]
