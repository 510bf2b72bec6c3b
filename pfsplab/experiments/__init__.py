"""Many runs, on any executor, and the statistics to compare them."""

from pfsplab.experiments.reference import gaps_by_size, published_gaps, stored_runs, table1
from pfsplab.experiments.statistics import confidence_interval, paired_test

__all__ = [
    "confidence_interval",
    "gaps_by_size",
    "paired_test",
    "published_gaps",
    "stored_runs",
    "table1",
]
