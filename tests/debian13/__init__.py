"""What a new user does, on a fresh Debian 13."""
