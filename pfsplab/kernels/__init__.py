"""Compiled code: arrays in, arrays out. Callers check every index first; kernels check none."""
