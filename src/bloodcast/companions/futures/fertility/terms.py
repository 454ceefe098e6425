"""Names that the fertility forecast, the projection and their report section share."""

WORLD = "world"  # in the column `country`
OBSERVED = "observed"  # the smoothed past, in the column `scenario`
COVARIATES = ("education", "met_need", "child_mortality", "density")
REPLACEMENT = 2.1
MIDWAY = 2050  # the year that tables show beside the last
FUTURE_PREFIX = "fertility_"  # starts the name of every population scenario that the projection makes
# What a country without covariates adds to a region's or the world's figure in the scenarios that it lacks.
STAND_IN = {"education": "reference", "contraception": "reference", "combined": "pronatal"}
