"""The five papers' published results beside ours. The tests and the Evidence page both read them here."""
