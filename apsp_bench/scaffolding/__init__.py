"""The files that `apsp-bench new` writes."""
