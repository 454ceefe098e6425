# fertility
