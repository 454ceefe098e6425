"""The sections about blood, a folder each; docs/report.md says how to add one."""
