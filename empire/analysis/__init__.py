"""Tools that read saves or play many games: explaining, comparing, reporting, auditing and searching."""
