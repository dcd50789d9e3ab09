"""What a plan never does unless it is allowed to."""

SCRAP, STARVE, UNQUEUE = ALLOWANCES = ("scrap", "starve", "unqueue")
