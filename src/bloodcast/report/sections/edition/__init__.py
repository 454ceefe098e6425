"""The section "Since the last edition", with its words."""
