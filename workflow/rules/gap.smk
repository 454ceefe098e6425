# gap
