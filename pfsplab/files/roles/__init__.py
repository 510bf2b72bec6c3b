"""Step 3: every row and column gets one of these roles. Start at `assigning`."""

NAME, TIME, DUE, WEIGHT, LEFT_OUT = "name", "time", "due date", "weight", "left out"
RELEASE, QUANTITY, SETUP = "release date", "quantity", "setup"
MACHINE, STEP = "machine", "step"  # in a list with a row for each operation
ROLES = (NAME, TIME, DUE, WEIGHT, RELEASE, QUANTITY, SETUP, MACHINE, STEP, LEFT_OUT)
ON_REQUEST = {  # these change the makespan
    RELEASE: "to hold each job back until then",
    QUANTITY: "to multiply each job's times by it",
    SETUP: "to add it to the times",
}
