"""Our own files: scenarios, orders, rulesets and sweep plans."""
