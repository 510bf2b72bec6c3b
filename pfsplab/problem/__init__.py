"""The problem: shops, schedules, neighbourhoods and distances."""
