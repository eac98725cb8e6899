"""What a step did, with its own vertices and colors, and why."""
