title: Rate study
fitted_until: The models are fitted up to {origin:year}.
spaced: Where the counts are totals of several years, a year stands for the whole period that it begins.
who: {female: Among women, male: Among men, all: In all}
compared: >-
  {who}, {observed:exact} events were observed in {year:year}, against {apc:exact} from the APC model as published and
  {damped:count} with a damped trend (80% interval {interval:count}).
projected: >-
  {who}, the APC model with a damped trend expects {damped:count} events in {year:year} (80% interval {interval:count}).
  As published, it gives {apc:count}.
models: >-
  AC and APC, as published, hold the last period's effect and give new cohorts the last cohort's. The other APC
  forecasts carry on the overall trend in full, damped, or not at all. Nordpred, which needs five-year steps, damps the
  trend of the last few periods. Each interval comes from how much the trend has varied and from that model's errors at
  earlier cut-offs, and a turn in the trend unlike any before can take the outcome outside it.
events: Events
first_age: Age (start of the band)
by_model: Events predicted by each model
totals:
  title: Events, fitted and forecast
  alt: Observed events by year as dots, and each model's forecast as a line.
  caption: The shaded intervals are those of the APC model with a damped trend.
by_age:
  title: Events by age in {year:year}
  alt: Each model's predicted events by age, with the observed ones where they are known.
ties:
  why: >-
    The published APC forecast depends on which two cohorts are tied, though the fit does not, and the data cannot say
    which tie is right. Its total for {year:year} varies as follows.
  span: "{who}, the {count} possible ties give {span:count}."
rates:
  title: Rates over time
  alt: Observed rates by year as dots and the model's as lines, for all ages together and for some age groups.
  caption: >-
    Dots are observed. Lines are the APC fit up to {origin:year}, and its forecast with a damped trend after that. The
    standardised rate holds the ages as they were in that year, so it leaves out the effect of ageing.
  all: All ages
  ages: Some age groups
  crude: Crude
  standardised: Age-standardised
  axis: Rate per 100,000
  cut_off: End of the fit
surfaces:
  title: Rates by age and year, observed and modelled
  alt: Heat maps of the rate over age and year, with the observed one beside the model's on the same scale.
  caption: >-
    A generation runs up the diagonal. The model is the APC fit, and after the end of the fit its forecast with a damped
    trend.
  hatched: Hatched cells are withheld because of small counts.
  observed: Observed
  predicted: Model
effects:
  title: Effects of age, period and cohort
  alt: Three panels of rate ratios from the APC model, with 95% intervals.
  caption: >-
    Rate ratios with 95% intervals. Their bends are real, but their slopes move with the tie. Levels without events are
    not drawn.
  ratio: Rate ratio
  age: Age
  period: Year
  cohort: Year minus age
fit:
  title: Fit of the models
  caption: A dispersion well above 1 means more variation than chance. R² is near 1 for almost any model.
tables:
  rate_study: Rate study, predicted and observed events
  rate_study_ties: Rate study, the APC forecast under every tie
  rate_study_effects: Rate study, effects
  rate_study_fit: Rate study, fit of the models
columns:
  predicted: Predicted
  error: Off by
  exposure: Exposure
  stage: Fitted or forecast
  observed_rate: Observed per 100,000
  predicted_rate: Predicted per 100,000
  observed_standardised: Observed, age-standardised
  predicted_standardised: Predicted, age-standardised
names:
  model:
    apc_drift: APC, full trend
    apc_damped: APC, damped trend
    apc_zero_drift: APC, no trend
    nordpred_power5: Nordpred, power 5
    nordpred_log: Nordpred, log
