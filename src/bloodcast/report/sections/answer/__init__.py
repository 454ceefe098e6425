"""The section "The outlook for {year:year}", with its words."""
