# seasonal_excess
