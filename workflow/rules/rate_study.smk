# rate_study
