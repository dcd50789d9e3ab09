"""The config files of the 1.50 patch, read into changes to a ruleset."""
