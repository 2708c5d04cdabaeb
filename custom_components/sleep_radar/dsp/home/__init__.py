"""From the states of entities to readings and room events."""
