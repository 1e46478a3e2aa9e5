"""The seven algorithms. Each trains to a few plain arrays, from which NumPy alone predicts."""
