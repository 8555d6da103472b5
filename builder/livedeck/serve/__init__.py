"""Sites over HTTP: a fixed one for `check` and `export`, one that follows its source for `serve`."""
