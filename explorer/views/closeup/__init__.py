"""The close-up: what a step works on, straightened as in the paper's figures."""
