"""Finding things in a figure."""


def trace(chart, name):
    return next(chart.select_traces({"name": name}))
