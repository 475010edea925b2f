"""The general stock. Equation numbers in this package are those of Table 1 of its paper.

Ahrens, R. N. M., Allen, M. S., Walters, C. and Arlinghaus, R. (2020). Saving large fish through harvest slots
outperforms the classical minimum-length limit when the aim is to achieve multiple harvest and catch-related fisheries
objectives. Fish and Fisheries 21: 483-510.
"""
