import pandas as pd
import pytest

import pfsplab as pf
from pfsplab import plots
from pfsplab.landscape import complete_landscape


def test_bubbles_count_every_point():
    measures = pd.DataFrame({"a": [1, 1, 2, 3], "b": pd.array([5, 5, None, 9], "Int64")})
    assert plots.measure_comparison(measures).data[0].customdata.tolist() == [2, 1]
    landscape = complete_landscape(pf.load("laundry"))
    totals = [bubbles.customdata.sum() for bubbles in plots.whole_landscape(landscape).data]
    assert totals == [120, len(landscape.optima), len(landscape.optima)]


@pytest.mark.parametrize(
    ("draw", "message"),
    [(plots.whole_landscape, "complete_landscape"), (plots.measure_comparison, "DataFrame")],
)
def test_the_wrong_thing_is_refused(draw, message):
    with pytest.raises(ValueError, match=message):
        draw(pf.load("ta011"))
