"""Many runs, on any executor, and the statistics to compare them."""
