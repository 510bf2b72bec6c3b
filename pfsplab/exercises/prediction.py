"""Questions that the student answers before looking. They are in `questions/chapter_NN.toml`.

A question is plain HTML and CSS, with a script that remembers the choice. So it needs no kernel,
and works in the exported pages.
"""

import functools
import hashlib
import os
import tomllib
import uuid
from dataclasses import dataclass
from pathlib import Path

from pfsplab.problem.checks import one_of

_STYLE = """
.pfsplab-prediction { max-width: 56em; margin: 4px 0; padding: 6px 12px; border-radius: 4px;
  border: 1px solid #8888; border-left: 4px solid #EE7733; line-height: 1.5 }
.pfsplab-prediction label { display: block; padding: 2px 4px; cursor: pointer }
.pfsplab-prediction label:has(:checked) { font-weight: bold }
.pfsplab-prediction summary { cursor: pointer }
.pfsplab-prediction:not(:has(:checked)) details,
.pfsplab-prediction:not(:has(.right:checked)) .if-right,
.pfsplab-prediction:has(.right:checked) .if-wrong { display: none }
.pfsplab-prediction:has(details[open]) label { pointer-events: none }
"""
_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
_NEVER_VEILED = (
    ".pfsplab-lab, .pfsplab-asleep",  # a lab to try the prediction in
    ".pfsplab-recording, .pfsplab-gantt",  # what works of one on an exported page
    ".pfsplab-prediction",
    ".tex2jax_ignore[style^='border-left']",  # the verdict of an exercise's check
    "[data-mime-type$='error']",
)
# What a later cell shows, unless it holds one of those.
_SHOWN = (
    f":not(:has({', '.join(_NEVER_VEILED)})) :is(.jp-RenderedMarkdown, .jp-OutputArea:has(> *))"
)
_VEIL = """{ height: 2em; overflow: hidden; > * { visibility: hidden }
  &::before { content: "Hidden until you have made the prediction above."; display: block;
    padding-left: 4em; font: italic 14px/2 system-ui; color: var(--jp-content-font-color2) } }"""


@dataclass(frozen=True, repr=False)
class Prediction:
    """The texts are HTML. The next `veils` cells give the answer away, so they wait as well."""

    question: str
    choices: list[str]
    right: int  # an index into the choices
    answer: str
    veils: int = 0

    def __repr__(self) -> str:
        return "\n".join([f"Predict. {self.question}", *(f"- {text}" for text in self.choices)])

    def _repr_html_(self) -> str:
        name = f"prediction-{uuid.uuid4().hex}"
        choices = "".join(
            f"<label><input type='radio' name='{name}' class='{'right' * (at == self.right)}'> "
            f"{text}</label>"
            for at, text in enumerate(self.choices)
        )
        waiting = f".jp-Cell:has(#{name}):not(:has(#{name} :checked))"
        veiled = [f"{waiting}{' + .jp-Cell' * (at + 1)}{_SHOWN}" for at in range(self.veils)]
        veil = f"{', '.join(veiled)} {_VEIL}" if veiled else ""
        return (
            f"<style>{_STYLE}{veil}</style>"
            f"<div class='pfsplab-prediction tex2jax_ignore' id='{name}' role='radiogroup' "
            f"data-key='{self._storage_key()}' data-lm-suppress-shortcuts='true'>"
            f"<b>Predict.</b> {self.question}{choices}"
            "<details><summary>Now find out for yourself, or open this for the answer</summary>"
            "<b class='if-right'>✓ You were right.</b> <b class='if-wrong'>Not so: the answer is "
            f"“{self.choices[self.right]}”.</b> {self.answer}</details></div>"
            f"<script>{_SCRIPT}</script>"
        )

    def _storage_key(self) -> str:
        """The same for this question in this notebook, whichever kernel asks it."""
        notebook = os.environ.get("JPY_SESSION_NAME")  # its path, which Jupyter gives the kernel
        return hashlib.sha256(ascii((notebook, self.question, self.choices)).encode()).hexdigest()


def predict(name: str) -> Prediction:
    """A question with choices. Its answer stays out of sight until one has been picked.

    Parameters
    ----------
    name
        As the chapter gives it.
    """
    return all_predictions()[one_of("the prediction", name, all_predictions())]


@functools.cache
def all_predictions() -> dict[str, Prediction]:
    predictions: dict[str, Prediction] = {}
    for file in sorted(Path(__file__).with_name("questions").glob("*.toml")):
        chapter = tomllib.loads(file.read_text(encoding="utf-8"))
        assert not predictions.keys() & chapter.keys(), "two predictions share a name"
        predictions |= {name: Prediction(**fields) for name, fields in chapter.items()}
    return predictions
