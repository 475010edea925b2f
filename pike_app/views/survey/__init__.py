"""My water: the status of the stock, and each estimate as a table and a chart of data and fit."""
