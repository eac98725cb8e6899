"""Keeping the server's pauses short, and handing memory back when visitors have left.

A full pass of the cycle collector over a large trace stalls every visitor for a second, and finds
nothing: a trace has no cycles, and is freed with its last reference. So heavy work sets all that
exists aside from the collector. Garbage set aside with it is collected later, here.
"""

import ctypes
import gc
import sys
import time

# While visitors are present, the seconds that must pass between two full collections.
_SELDOM = 600
_collected = time.monotonic()


def set_aside() -> None:
    """O(1), so heavy work can call it as it goes."""
    gc.freeze()


def hand_back(is_deserted: bool) -> None:
    global _collected
    if is_deserted or time.monotonic() > _collected + _SELDOM:
        gc.unfreeze()
        gc.collect()
        # The stray names in Python's attribute cache would each pin a megabyte of freed memory.
        getattr(sys, "_clear_internal_caches", sys._clear_type_cache)()
        set_aside()
        _collected = time.monotonic()
    # glibc would keep what a job's thread has used.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
