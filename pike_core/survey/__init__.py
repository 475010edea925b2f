"""From a survey file to stock status (Moslemi-Aqdam et al. 2017, with the conventions of the R package FSA)."""
