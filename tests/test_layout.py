"""The tests of pfsplab/a/b.py, or of the folder pfsplab/a/b, are in tests/a/test_b.py."""

from pathlib import Path

TESTS = Path(__file__).parent
PACKAGE = TESTS.parent / "pfsplab"
BY_TOPIC = {"notebooks", "browser", "compatibility", "files"}


def has_a_subject(test_file):
    subject = PACKAGE / test_file.parent / test_file.stem.removeprefix("test_")
    return subject.with_suffix(".py").is_file() or (subject / "__init__.py").is_file()


def test_each_test_file_is_named_after_what_it_tests():
    found = [path.relative_to(TESTS) for path in TESTS.glob("*/**/test_*.py")]
    mirrored = [path for path in found if path.parts[0] not in BY_TOPIC]
    assert mirrored
    assert [path.as_posix() for path in mirrored if not has_a_subject(path)] == []
