"""Questions to ask of any stock: its long run, its years after a change, its best rule, its sensitivity."""
