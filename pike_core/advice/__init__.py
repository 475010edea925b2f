"""From what a user knows of a water to plausible stocks, and from those to three rules worth proposing."""
