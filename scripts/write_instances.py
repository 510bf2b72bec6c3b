"""Write instances/taillard/*.txt from the seeds in instances/bounds.csv."""

import numpy as np

from pfsplab.files.bundled import INSTANCES
from pfsplab.files.catalogue import benchmarks
from pfsplab.problem.generators import taillard_times

for name, entry in benchmarks().items():
    times = taillard_times(entry["jobs"], entry["machines"], entry["seed"])
    size = f"{entry['jobs']} {entry['machines']}"
    np.savetxt(INSTANCES / "taillard" / f"{name}.txt", times.T, "%2d", header=size, comments="")
