"""One driver for each kind of sensor. None has run on a device yet."""
