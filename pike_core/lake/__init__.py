"""The reference pike lake of Arlinghaus, Matsumura and Dieckmann (2010)."""
