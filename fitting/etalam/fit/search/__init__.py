"""The stage that finds a form: from a family's baseline, by way of the sources' consensus, to a short formula."""
