from pfsplab.search.custom.errors import quote


def test_a_frame_without_a_line_number_is_quoted_at_the_last_line_that_it_passed():
    def search():
        yield "where it stands"
        yield "not yet reached"

    paused = search()
    next(paused)
    assert quote([(paused.gi_frame, None)]).endswith('yield "where it stands"')
