"""The searches, one algorithm a file. All advance in short slices of time: see `stepping`."""
