"""What the predictions of chapters 1 to 7 hide while they wait for a choice."""

import re

import nbformat
import pytest

from pfsplab.course.launch import chapters
from pfsplab.exercises import predict

PREDICT = re.compile(r'^predict\("(\w+)"\)$')
INSTRUCTION = re.compile(r"\b(press|click|tick|drag|in the lab above|slider)\b", re.IGNORECASE)
FOLDED = re.compile(r"<details.*?</details>", re.DOTALL)


@pytest.mark.parametrize("path", chapters()[1:8], ids=lambda path: path.stem)
def test_no_instruction_is_hidden_and_no_prediction_follows_straight_on_another(path):
    cells = nbformat.read(path, 4).cells
    asked = {at: call[1] for at, cell in enumerate(cells) if (call := PREDICT.match(cell.source))}
    assert asked
    for at, name in asked.items():
        hidden = range(at + 1, at + 1 + predict(name).veils)
        assert not asked.keys() & {*hidden, hidden.stop}, name
        for cell in cells[hidden.start : hidden.stop]:
            if cell.cell_type == "markdown":
                assert not INSTRUCTION.findall(FOLDED.sub("", cell.source)), name
