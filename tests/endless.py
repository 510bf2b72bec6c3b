"""Student's code that never comes back."""

import threading


def endless_function():
    """A search or crossover called `stuck`, and events for when it has begun and has ended."""
    began, ended = threading.Event(), threading.Event()

    def stuck(*arguments):
        try:
            while True:
                began.set()
        finally:
            ended.set()

    return stuck, began, ended
