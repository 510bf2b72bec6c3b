from pfsplab.course.launch import chapters, copy_course


def test_lab_restores_missing_chapters_and_never_overwrites(tmp_path):
    first, second = copy_course(tmp_path)[:2]
    (tmp_path / first).write_text("my work")
    (tmp_path / second).unlink()
    assert copy_course(tmp_path) == [second]
    assert (tmp_path / first).read_text() == "my work"
    assert len(list(tmp_path.iterdir())) == len(chapters())
