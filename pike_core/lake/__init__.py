"""The reference pike lake. Equation numbers in this package are those of its paper.

Arlinghaus, R., Matsumura, S. and Dieckmann, U. (2010). The conservation and fishery benefits of protecting large pike
(Esox lucius L.) by harvest regulations in recreational fishing. Biological Conservation 143: 1444-1459.
"""
