"""A student's own function, run as a search or inside one."""
