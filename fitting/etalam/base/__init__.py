"""What every room may use: errors, files, limits and array types. No science."""
