"""Whether figures can be of the unit and the quantity that they are read as."""
