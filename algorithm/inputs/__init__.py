"""Where a run's input comes from: files, graph families and planted starts."""
