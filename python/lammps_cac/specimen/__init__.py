"""A specimen along x: its atoms and its elements, from dumps or from profiles."""
