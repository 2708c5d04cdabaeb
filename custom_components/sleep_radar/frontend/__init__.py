"""What the integration adds to the user interface: the card and the blueprints."""
