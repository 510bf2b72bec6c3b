"""Pictures of many orders."""
