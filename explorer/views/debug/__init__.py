"""The panels of Debug mode."""
