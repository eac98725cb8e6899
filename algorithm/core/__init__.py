"""The graph, the partial coloring, the separable collection and the constants."""
