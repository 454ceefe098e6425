"""What a workflow engine needs: which analyses apply, what has changed, and how a job runs."""
