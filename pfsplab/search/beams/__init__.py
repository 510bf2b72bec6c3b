"""One pass of a beam search: from both ends for the plain makespan, and otherwise forward."""
