"""From an experiment file to verified, stored measurements."""
