"""Runs studies and reports on them."""
