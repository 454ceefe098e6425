"""Import paths that release 0.1 documented. The code is in bloodcast.blood.supply."""
