"""Maps of sites, targets and sensors at their real coordinates."""
