"""Terms as pure NumPy functions of state arrays. A correlation is a sum of terms."""
