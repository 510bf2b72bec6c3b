"""A table as its file has it, with a menu of roles above each column and beside each row."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from pfsplab.files.roles import LEFT_OUT, NAME, ROLES, SETUP, TIME
from pfsplab.files.table import Strip, Table, having
from pfsplab.widgets.parts.view import View

MOST_ROWS, MOST_COLUMNS = 100, 60  # shown, besides as many again that are not plainly times


class RoleTable(View):
    """Calls `on_choice(key, role)`, with "" for the role that was detected."""

    scripts = ("role_table.js",)

    def __init__(self, on_choice: Callable[[str | int, str], Any]) -> None:
        super().__init__()
        self.layout = {"flex": "none", "overflow": "visible"}
        self._listen("role", lambda message, _: on_choice(message["key"], message["role"]))
        self.show(None, {})

    def show(self, table: Table | None, chosen: dict[str | int, str]) -> None:
        """`chosen` has the roles that were set by hand."""
        self.state: dict[str, Any] = {"columns": [], "rows": [], "cells": []}
        if table:
            rows, columns = _shown(table.rows, MOST_ROWS), _shown(table.columns, MOST_COLUMNS)
            rows = [row for row in rows if row.role != NAME]  # it is the header
            self.state = {
                "columns": [_menu(column, chosen, ROLES) for column in columns],
                "rows": [_menu(row, chosen, (TIME, SETUP, LEFT_OUT)) for row in rows],
                "cells": [[c.cells[r.index][:40] for c in columns] for r in rows],
                "has_names": bool(having(columns, NAME)),
            }
        self._publish(self.state)

    def still(self) -> pd.DataFrame | None:
        rows, columns = self.state["rows"], self.state["columns"]
        if not columns:
            return None
        roles, labels = ([column[field] for column in columns] for field in ("role", "label"))
        names = ["" if self.state["has_names"] else row["label"] for row in rows]
        return pd.DataFrame([roles, *self.state["cells"]], ["Role", *names], labels)


def _shown(strips: list[Strip], most: int) -> list[Strip]:
    return strips[:most] + [s for s in strips[most:] if s.role != TIME or s.doubt][:most]


def _menu(strip: Strip, chosen: dict[str | int, str], roles: tuple[str, ...]) -> dict[str, Any]:
    return {
        "key": strip.key,
        "label": strip.label[:40],
        "role": strip.shown_role or "?",
        "roles": list(roles),
        "chosen": chosen.get(strip.key, ""),
        "is_used": strip.role != LEFT_OUT and not strip.is_waiting,
        "in_doubt": strip.is_waiting or bool(strip.doubt),
    }
