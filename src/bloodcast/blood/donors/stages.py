"""The stage that counts donors as people, and its tables. Only real records have it."""

from bloodcast.base.tables import NO_COUNTS, Balance, Counted, Estimated, Hidden, InterimTable, ResultTable, columns
from bloodcast.blood import interim
from bloodcast.config.study import Study
from bloodcast.register import stages as register
from bloodcast.wiring.stage import Stage, named

RECRUIT_YIELDS = InterimTable("donors", "recruit_yields")
"""What one more first-time donor gives. No rows where the records are too short to tell.

Keys: sex (`all` only if the records have none); age_from and age_to (the study's age groups, at entry); years_since
(0 is the year of entry; to 30, or until the youngest have passed the age limit).
donations_per_recruit: in that year, per person recruited. It already allows for those who stop or pass the age limit.
recruits: the group's first-time donors in the last ordinary year, the same in all its rows.

So n more recruits in year c add n * donations_per_recruit[t - c] donations in year t.
"""
SEGMENT_YIELDS = InterimTable("donors", "segment_yields")
"""What one more donor kept or won back gives. No rows where the records are too short to tell.

Keys: sex, age_from, age_to and years_since as above; segment (first_time, returned, kept or lapsed).
donors, donations_per_donor: in the last ordinary year. The lapsed gave the year before, and not in that one.
came_back: the share that gives in the next year, from the last five. These three are the same for all years_since.
extra_donations: for `kept`, what one more donor kept in year 0 gives in that year, less what they would have given
    after lapsing; for `returned`, the same for one more won back. Blank for the other two segments.
"""
_HIDDEN_DONATIONS = InterimTable("donors", "hidden_donations")
_HIDDEN_COHORTS = InterimTable("donors", "hidden_cohorts")

LEDGER_COUNTS = Counted(
    columns("donors first_time returned kept lapsed once twice_or_more donations"),
    balances=(
        Balance("donors", columns("first_time returned kept")),
        Balance("donors", columns("once twice_or_more")),
        Balance("donors", columns("kept lapsed"), year_before=True),
    ),
)
DONORS = ResultTable(
    "donors",
    columns("region year sex age_group"),
    columns("donors first_time returned kept lapsed donations donations_per_donor once twice_or_more"),
    "Every year of the records, past `fit_until` too. `lapsed` is blank where they lack the year before",
    sensitive=(LEDGER_COUNTS, Hidden(columns("donations donations_per_donor"), _HIDDEN_DONATIONS)),
)
INDICATORS = ResultTable(
    "donor_indicators",
    columns("region year"),
    columns(
        "population donations_per_1000 donors_per_1000 donations_per_donor first_time_share twice_or_more_share "
        "retention"
    ),
    "`population` is of all ages. `retention` is the share of the year before's donors who gave again",
    fractions=columns("first_time_share twice_or_more_share retention"),
    sensitive=NO_COUNTS,  # it is worked out from what DONORS shows
)
DONOR_YIELD = ResultTable(
    "donor_yield",
    columns("cohort years_since sex age_group"),
    columns("recruits donations_per_recruit donors donations retention early"),
    "As observed, by age at entry. `retention` is the share of the recruits who gave in that year. An `early` cohort "
    "holds many who gave before the records began",
    fractions=columns("retention"),
    sensitive=(Hidden(columns("recruits donations_per_recruit donors donations retention"), _HIDDEN_COHORTS),),
)
RUN_OFF = ResultTable(
    "donor_run_off",
    columns("year"),
    columns("donors donations origin basis"),
    "An estimate for those who had given by `origin`, if nobody new came",
    sensitive=(Estimated(columns("donors donations")),),
)
TABLES = [DONORS, INDICATORS, DONOR_YIELD, RUN_OFF]


def donors(study: Study) -> Stage:
    return Stage(
        "donors",
        "bloodcast.blood.donors.donors_stage:donors",
        keys=["ages", "age_groups", "fit_until", "shock_years"],
        needs={
            **named(register.DONOR_YEARS, register.RETURNS, register.COHORTS, interim.POPULATION),
            "hidden_counts": interim.HIDDEN if study.suppress_below else None,
        },
        makes=named(*TABLES, RECRUIT_YIELDS, SEGMENT_YIELDS),
    )
