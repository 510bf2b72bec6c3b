"""Compile the kernels that the chapters use, in the order in which a student meets them."""

import pfsplab as pf


def warm_up() -> None:
    shop = pf.load("ta021")
    pf.msxf_ga(shop, generations=1, progress=False)
    pf.solve(shop, time_limit=0, progress=False)


if __name__ == "__main__":
    warm_up()
