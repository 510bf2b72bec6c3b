"""Pictures of a search at work."""
