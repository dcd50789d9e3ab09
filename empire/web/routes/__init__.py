"""What the page can ask for. Whatever opens a campaign is a POST, since opening an old save upgrades it."""
