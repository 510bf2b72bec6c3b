"""Many runs, on any executor, and the statistics to compare them."""

from pfsplab.experiments.ranking import Ranking, friedman_test
from pfsplab.experiments.reference import published_gaps, stored_runs, table1
from pfsplab.experiments.statistics import confidence_interval, paired_test
from pfsplab.experiments.tables import gaps_by_size

__all__ = [
    "Ranking",
    "confidence_interval",
    "friedman_test",
    "gaps_by_size",
    "paired_test",
    "published_gaps",
    "stored_runs",
    "table1",
]
