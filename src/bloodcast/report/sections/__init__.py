"""One module a section, found by its `ORDER` and `build`; docs/report.md says how to add one."""
