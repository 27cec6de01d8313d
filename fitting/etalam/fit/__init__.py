"""Weights, linear and nonlinear least squares, stages, term search and covariance."""
