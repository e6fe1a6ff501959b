"""The one suite that the built-in solvers and users' variants pass, and the shrinking of a failure."""
