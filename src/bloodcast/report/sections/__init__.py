"""The sections about blood, a folder each; docs/extending-the-report.md says how to add one."""
