"""All text for people, and the exhibit. The views choose and word; they calculate nothing."""
