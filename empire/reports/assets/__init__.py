"""The map, charts, tables and style sheet that the offline page and the app share."""
