"""Sites over HTTP: fixed for `check` and `export`, following the source for `serve`."""
