"""Distances, routes and the null model of the landscape analysis."""
