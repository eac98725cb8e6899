"""One module per routine of the paper, under the paper's name."""
