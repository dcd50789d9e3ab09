"""The bundled rulesets, as TOML."""
