"""The original game's saves: `reader` turns bytes into checked records, and `importer` turns those into a scenario."""
