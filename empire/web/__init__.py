"""The local app. It uses only the public library."""
