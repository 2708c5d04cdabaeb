"""From room events and the sleeper's responses to causes and evidence."""
