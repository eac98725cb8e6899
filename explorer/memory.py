"""Keeping the server's pauses short, and handing memory back when visitors have left."""

import ctypes
import gc
import sys


def settle() -> None:
    """Spare the cycle collector the libraries' own objects, which stay for good. Call it once."""
    gc.collect()
    gc.freeze()


def hand_back() -> None:
    """Return freed memory to the system. glibc would keep what a job's thread has used."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
