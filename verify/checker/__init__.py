"""The checker: plan a search, examine each instance, shrink what fails."""
