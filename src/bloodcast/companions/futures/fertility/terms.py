"""Names that the fertility forecast, the projection and their report section share."""

WORLD = "world"  # in the column `country`
OBSERVED = "observed"  # the smoothed past, in the column `scenario`
COVARIATES = ("education", "met_need", "child_mortality", "density")
REPLACEMENT = 2.1
FUTURE_PREFIX = "fertility_"  # starts the name of every population scenario that the projection makes
