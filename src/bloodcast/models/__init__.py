"""Statistical engines on arrays and frames: no files, no blood."""
