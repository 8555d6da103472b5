"""A built deck in a headless browser, for `check` and `export`."""
