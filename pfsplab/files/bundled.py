"""Where the notebooks and instances are: inside an installed wheel, or beside a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

INSTANCES = _ROOT / "instances"
NOTEBOOKS = _ROOT / "notebooks"
