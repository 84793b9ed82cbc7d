"""One file per command of the `toltools` program. Each loads only what it needs."""
