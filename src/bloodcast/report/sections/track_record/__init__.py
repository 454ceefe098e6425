"""What was forecast, against what came."""
