"""Builds `livedeck/_runtime` from `web/` and `themes/`. It runs at package build time only."""
