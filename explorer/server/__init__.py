"""All that ties a session to Panel."""
