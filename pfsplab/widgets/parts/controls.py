"""Controls whose labels are never cut short, and rows that wrap in a narrow window."""

from collections.abc import Iterable
from typing import Any

import ipywidgets as widgets

from pfsplab.files.catalogue import benchmarks, names
from pfsplab.files.loading import load
from pfsplab.problem.instance import Instance

_FULL_LABEL = {"description_width": "initial"}
_OWN_WIDTH = {"width": "auto", "margin": "2px 14px 2px 2px"}


class _DecimalSlider(widgets.FloatSlider):
    """A browser reports 10 as 9.999999999999998, even untouched. That is not a change."""

    def set_state(self, sync_data: dict[str, Any]) -> None:
        if "value" in sync_data:
            sync_data = sync_data | {"value": float(f"{sync_data['value']:.12g}")}
        super().set_state(sync_data)


def slider(label: str, value: float, least: float, most: float, notch: float = 1) -> Any:
    """A slider, of whole numbers if `notch` is an int. Two fit in a row."""
    kind = widgets.IntSlider if isinstance(notch, int) else _DecimalSlider
    return kind(
        description=label,
        value=value,
        min=least,
        max=most,
        step=notch,
        readout_format="d" if isinstance(notch, int) else ".2f" if notch < 0.1 else ".1f",
        style=_FULL_LABEL,
        layout={"flex": "1 1 370px", "max_width": "calc(max(50%, 380px) - 4px)"},
    )


def dropdown(label: str, options: Iterable[Any], value: Any = None) -> widgets.Dropdown:
    """`options` are values, or (label, value) pairs. The default is the first."""
    menu = widgets.Dropdown(
        description=label, options=options, style=_FULL_LABEL, layout=_OWN_WIDTH
    )
    if value is not None:
        menu.value = value
    return menu


def job_options(shop: Instance) -> list[tuple[str, int]]:
    """The options of a menu of jobs."""
    return [(shop.job_label(job), job) for job in range(shop.n_jobs)]


def number_box(label: str, value: int, least: int = 0, most: int = 10**9) -> Any:
    layout = _OWN_WIDTH | {"width": f"{90 + 8 * len(label)}px"}
    return widgets.BoundedIntText(
        description=label, value=value, min=least, max=most, style=_FULL_LABEL, layout=layout
    )


def checkbox(label: str, value: bool = False) -> widgets.Checkbox:
    return widgets.Checkbox(description=label, value=value, indent=False, layout=_OWN_WIDTH)


def button(label: str, *, primary: bool = False) -> widgets.Button:
    layout = {"width": "auto", "min_width": "72px"}
    return widgets.Button(description=label, button_style="primary" * primary, layout=layout)


def readout() -> widgets.HTML:
    """Text that a lab rewrites. Pass users' names through `html.escape`."""
    return widgets.HTML().add_class("tex2jax_ignore")


def row(*parts: widgets.Widget) -> widgets.HBox:
    """Controls side by side, wrapping when they do not fit."""
    return widgets.HBox(parts, layout={"flex_flow": "row wrap", "align_items": "center"})


class ShopMenu(widgets.Dropdown):
    """A menu of shops that opens on `shop`, which is a name, a path or an Instance."""

    def __init__(self, shop: Instance | str, choices: Iterable[str] | None = None) -> None:
        self._first = shop if isinstance(shop, Instance) else load(shop)
        others = [name for name in choices or names() if name != self._first.name]
        listed = [(_with_size(name), name) for name in others]
        first = f"{self._first.name} ({self._first.n_jobs} × {self._first.n_machines})"
        super().__init__(
            description="Instance",
            options=sorted([(first, ""), *listed], key=lambda o: (o[0].startswith("ta"), o[0])),
            value="",
            style=_FULL_LABEL,
            layout=_OWN_WIDTH,
        )

    @property
    def shop(self) -> Instance:
        return load(self.value) if self.value else self._first


def _with_size(name: str) -> str:
    entry = benchmarks().get(name)
    size = (entry["jobs"], entry["machines"]) if entry else load(name).times.shape
    return f"{name} ({size[0]} × {size[1]})"
