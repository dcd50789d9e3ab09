"""The bundled scenarios, as TOML."""
