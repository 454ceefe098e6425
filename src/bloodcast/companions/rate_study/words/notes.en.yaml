nordpred_left_out: >-
  Rate study (sex {sex:sex}): nordpred is left out, since the periods have gaps or too few events.
nordpred_choice: >-
  Rate study (sex {sex:sex}): nordpred fits the last {periods} periods from age {fit_from}, and extends the
  {trend:trend} trend. Ages under {use_from} keep the mean of their last two rates.
no_forecast: "The rate study has no forecast. Set rate_study.fit_until to test one, or give rate_study.future."
empty_years: >-
  Rate study: one sex or both have no events at all in {years}, unlike in other years, and those zeros are taken as
  real. If the counts are missing, leave those years out with rate_study.years.
top_band: >-
  Rate study: the counts' top band, {band}, is projected on the future population aged {taken}. If that band is open,
  write it as {start}+ in both files.
years_pooled: >-
  Rate study: the ages come in {step}-year bands, so years were added up to {step}-year periods, each named after its
  first year. To use single years instead, list years {step} apart under rate_study.years.
years_left_out: "Rate study: these years make up no whole period and are left out: {years}."
future_pooled: "Rate study: the future's years were added up to {step}-year periods, as the counts have them."
year_breaks: >-
  Rate study (sex {sex:sex}): the rate changes by {change:+.0%} from {before} to {year}, far more than its trend and
  chance explain, so one of the two may be incomplete or counted twice. Correct it, or list the other years under
  rate_study.years. If the change is real, set rate_study.check_scale: false.
cell_breaks: >-
  Rate study: the events ({cell}) differ from those of {before} more than threefold, a change that the other ages do
  not share. Correct the one that is wrong, or set rate_study.check_scale: false if both are right.
short_period: >-
  Rate study: the last period, {first}-{last}, is shorter than the {years} years of the others. Its events are for those
  years only, and its rates stand for a whole period. To leave it out, list the others under rate_study.years.

names:
  trend: {recent: recent, average: average}
