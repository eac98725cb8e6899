"""What to run, and a run indexed for showing."""
