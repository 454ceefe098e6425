# supply
