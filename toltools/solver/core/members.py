"""A chain's members by name, as its users get them."""

from typing import Any, NoReturn

from toltools.solver.base.language import tr
from toltools.solver.core.dimension import Dimension


class Members(dict[str, Dimension]):
    """Name → dimension. It cannot be changed, since the chain would not follow."""

    def _refuse_change(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError(
            tr('A chain does not change. For one with another size, write chain.replace(A1="20 ±0.1").')
        )

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse_change

    def __reduce__(self) -> tuple[Any, ...]:
        return Members, (dict(self),)
