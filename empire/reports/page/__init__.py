"""One self-contained page of charts, map and replay."""
