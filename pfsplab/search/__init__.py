"""The searches, one algorithm a file. All advance in short steps: see `stepping`."""
