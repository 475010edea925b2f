"""Two published models that stand apart from the engine: males and females, and selection by angling."""
