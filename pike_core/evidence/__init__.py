"""Published results and simulated truths beside ours. The tests and the Evidence page both read them here."""
