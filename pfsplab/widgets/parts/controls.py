"""Controls whose labels are never cut short."""

import math
from collections.abc import Iterable
from typing import Any

import ipywidgets as widgets

from pfsplab.files.catalogue import benchmarks, names
from pfsplab.files.loading import load
from pfsplab.problem.checks import real_number
from pfsplab.problem.instance import Instance

_FULL_LABEL = {"description_width": "initial"}
_OWN_WIDTH = {"width": "auto", "margin": "2px 14px 2px 2px"}

_HALF_A_ROW = {"flex": "1 1 370px", "max_width": "calc(max(50%, 380px) - 12px)"}
_ROUND_NUMBERS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
_MAX_DECIMALS = 4
_TYPED_RANGE = 1e-6, 1e9  # beyond it a number does not fit a readout, nor a search's arithmetic


class _TypedSlider(widgets.DOMWidget):
    """A slider that gets what is typed into its readout, from `browser/typed_values.js`."""

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits, style=_FULL_LABEL, layout=_HALF_A_ROW)
        self.add_class(f"pfsplab-slider-{self.model_id}")
        self.on_msg(lambda _, message, __: self._read(message["typed"]))

    def _read(self, text: str) -> None:
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        try:
            if math.isfinite(number) and not self.disabled:
                self._take(number)
        finally:
            self.send({})  # the page then shows the value, new or old, in place of the text

    def _take(self, number: float) -> None:
        """Make `number` the value, unless it is out of range."""
        raise NotImplementedError


class _EvenSlider(_TypedSlider):
    """A slider with evenly spaced notches, whose value may also lie between two.

    The page puts the handle on the nearest notch, and with `continuous_update` it would report that
    as a move. So that is off for as long as the value is between notches.
    """

    value: Any
    continuous_update: bool
    _update_is_suspended = False

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self._prepare_page()

    def notify_change(self, change: Any) -> None:
        if change["name"] == "value" and self.comm:
            self._prepare_page()
        super().notify_change(change)

    def _prepare_page(self) -> None:
        """Send what the page must know before it hears of the value."""
        notches = (self.value - self.min) / self.step
        is_between = abs(notches - round(notches)) > 1e-9 and self.value != self.max
        if is_between and self.continuous_update:
            self.continuous_update, self._update_is_suspended = False, True
        elif not is_between and self._update_is_suspended:
            self.continuous_update, self._update_is_suspended = True, False


class _WholeSlider(_EvenSlider, widgets.IntSlider):
    def _take(self, number: float) -> None:
        if self.min <= number <= self.max:
            self.value = round(number)


class _DecimalSlider(_EvenSlider, widgets.FloatSlider):
    def set_state(self, sync_data: dict[str, Any]) -> None:
        """A browser reports 10 as 9.999999999999998, even untouched. That is not a change."""
        if "value" in sync_data:
            sync_data = sync_data | {"value": float(f"{sync_data['value']:.12g}")}
        super().set_state(sync_data)

    def _take(self, number: float) -> None:
        if self.min <= number <= self.max:
            self.value = round(number, _MAX_DECIMALS)

    def _prepare_page(self) -> None:
        super()._prepare_page()
        needed = len(f"{self.value:.{_MAX_DECIMALS}f}".rstrip("0").partition(".")[2])
        usual = 2 if self.step < 0.1 else 1
        self.readout_format = f".{max(needed, usual)}f"


def slider(label: str, value: float, least: float, most: float, notch: float = 1) -> Any:
    """A slider, of whole numbers if `notch` is an int. Two fit in a row."""
    kind = _WholeSlider if isinstance(notch, int) else _DecimalSlider
    return kind(description=label, value=value, min=least, max=most, step=notch)


class WideSlider(_TypedSlider, widgets.SelectionSlider):
    """0, and then round numbers from `least` to `most` on a logarithmic scale.

    So the small values, where much happens, get as much room as the large. Type any number, or
    set `value` to it: it joins the scale.
    """

    value: Any
    _is_relisting = False

    def __init__(self, label: str, value: float, least: float, most: float) -> None:
        super().__init__(options=[("0", 0)], description=label)
        self.rescale(value, least, most)

    def rescale(self, value: float, least: float, most: float) -> None:
        """Start a new scale. Observers hear of `value` once, if it has changed."""
        powers = range(math.floor(math.log10(least)), math.ceil(math.log10(most)) + 1)
        rounds = [float(f"{lead}e{power}") for power in powers for lead in _ROUND_NUMBERS]
        notches = {0, value, most, *(notch for notch in rounds if least <= notch <= most)}
        self._offer(notches | {self.value})
        self.value = value
        self._offer(notches)

    @property
    def max(self) -> float:
        return float(self.options[-1][1])

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "value" and value not in (notches := {notch for _, notch in self.options}):
            self._offer(notches | {real_number(self.description, value)})
        super().__setattr__(name, value)

    def notify_change(self, change: Any) -> None:
        if not (self._is_relisting and change["name"] == "value"):
            super().notify_change(change)

    def _take(self, number: float) -> None:
        """It is rounded as the readout shows it, so that no two notches look the same."""
        least, most = _TYPED_RANGE
        if number == 0 or least <= number <= most:
            label = _notch_label(abs(number))  # "-0" is 0
            self.value = dict(self.options).get(label, float(label))

    def _offer(self, notches: set[float]) -> None:
        """New options send ipywidgets to the first one. Go back before anyone hears of it."""
        ordered, kept, self._is_relisting = sorted(notches), self.value, True
        self.options = [(_notch_label(notch), notch) for notch in ordered]
        self.index = ordered.index(kept)
        self._is_relisting = False


def _notch_label(notch: float) -> str:
    """Four significant digits, with no exponent for a large number."""
    rounded = float(f"{notch:.4g}")
    return f"{rounded:.10g}"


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


class ShopMenu(widgets.Dropdown):
    """A menu of shops that opens on `shop`, which is a name, a path or an Instance.

    The others get its objective and its rule for waiting. If it has due dates, weights, release
    dates or setups that count, which they would lack, it is the only one.
    """

    def __init__(self, shop: Instance | str, choices: Iterable[str] | None = None) -> None:
        shop = shop if isinstance(shop, Instance) else load(shop)
        self._opened = {"": shop}
        others = [name for name in choices or names() if name != shop.name and shop.record_key]
        listed = [(_with_size(name), name) for name in others]
        first = f"{shop.name} ({shop.n_jobs} × {shop.n_machines})"
        super().__init__(
            description="Instance",
            tooltip=shop.variant,
            options=sorted([(first, ""), *listed], key=lambda o: (o[0].startswith("ta"), o[0])),
            value="",
            style=_FULL_LABEL,
            layout=_OWN_WIDTH,
        )

    @property
    def shop(self) -> Instance:
        if self.value not in self._opened:
            first, shop = self._opened[""], load(self.value)
            rules = {"objective": first.objective, "waiting": first.waiting}
            self._opened[self.value] = shop if first.is_plain else shop.replace(**rules)
        return self._opened[self.value]


def _with_size(name: str) -> str:
    entry = benchmarks().get(name)
    size = (entry["jobs"], entry["machines"]) if entry else load(name).times.shape
    return f"{name} ({size[0]} × {size[1]})"
