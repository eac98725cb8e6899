"""A frame and its outlets other than the live page: replays and slides."""
