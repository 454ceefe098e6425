"""Topics that the longer sections are put together from. Each uses the words of its section."""
