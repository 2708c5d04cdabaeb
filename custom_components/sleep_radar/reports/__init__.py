"""Nights as answers, shared by actions, card, voice, calendar and statistics."""
