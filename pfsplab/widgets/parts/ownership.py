"""Which lab made each widget.

ipywidgets keeps every widget, layout and style until it is closed, and closing a box leaves its
children open. A lab's children are not all that it made, either: some parts are never shown, or
have been replaced.
"""

import functools
import inspect
import weakref

import ipywidgets as widgets


class WidgetOwner:
    """Owns every widget that is made while one of its methods runs, in any thread."""

    @functools.cached_property  # a widget makes its layout before its own constructor is done
    def _owned(self) -> weakref.WeakSet[widgets.Widget]:
        return weakref.WeakSet()

    def _close_owned(self) -> None:
        for widget in list(self._owned):
            self._owned.discard(widget)
            widget.close()


def _give_to_owner(widget: widgets.Widget) -> None:
    """The owner is the `self` of the nearest call on the stack that has one."""
    if _earlier_callback:
        _earlier_callback(widget)
    frame = inspect.currentframe()
    while frame := frame and frame.f_back:
        if "self" in frame.f_code.co_varnames + frame.f_code.co_freevars:
            caller = frame.f_locals.get("self")
            if isinstance(caller, WidgetOwner) and caller is not widget:
                caller._owned.add(widget)
                return


# ipywidgets has room for one callback, which another library may be using.
_earlier_callback = widgets.Widget._widget_construction_callback
widgets.Widget.on_widget_constructed(_give_to_owner)
